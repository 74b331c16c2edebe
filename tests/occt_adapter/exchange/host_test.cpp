// The adapter as a guest: in a program with its own threads, settings, locale and output.

#include <fcntl.h>
#include <unistd.h>

#include <clocale>
#include <future>
#include <iostream>
#include <map>

#include <BRepTools.hxx>
#include <IGESControl_Controller.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <UnitsMethods.hxx>
#include <boost/test/unit_test.hpp>

#include "shapespline/error.hpp"
#include "shapespline/occt/exchange.hpp"
#include "shapespline/occt/measure.hpp"
#include "specimens.hpp"
#include "support/errors.hpp"
#include "support/scratch.hpp"

BOOST_FIXTURE_TEST_SUITE(host, support::Scratch)

using namespace shapespline;
using boost::test_tools::tolerance;

constexpr std::array exact_files{"a.step", "a.igs", "a.brep"};
constexpr std::array all_files{"a.step", "a.igs", "a.brep", "a.stl", "a.glb"};

std::map<std::string, std::string> settings() {
  std::map<std::string, std::string> all;
  const auto names = Interface_Static::Items();
  for (const auto& name : *names) all[name->ToCString()] = Interface_Static::CVal(name->ToCString());
  return all;
}

BOOST_AUTO_TEST_CASE(nothing_is_printed) {
  std::cout.flush();
  const int log = open((folder() / "log").c_str(), O_WRONLY | O_CREAT, 0600);
  const int out = dup(STDOUT_FILENO), error = dup(STDERR_FILENO);
  dup2(log, STDOUT_FILENO);
  dup2(log, STDERR_FILENO);
  for (const char* file : all_files) occt::write(specimens::vase().shape, folder() / file);
  int refused = 0;
  for (const char* file : exact_files) {
    const std::string whole = support::contents(folder() / file);
    for (const std::string& bytes : {std::string("nonsense\n"), whole.substr(0, whole.size() / 2)}) {
      if (support::throws<InputError>([&] { (void)occt::read(write(file, bytes)); }, "cannot read")) ++refused;
    }
  }
  std::cout.flush();
  std::fflush(nullptr);
  dup2(out, STDOUT_FILENO);
  dup2(error, STDERR_FILENO);
  for (const int descriptor : {log, out, error}) close(descriptor);
  BOOST_TEST(refused == 6);
  BOOST_TEST(support::contents(folder() / "log") == "");
}

BOOST_AUTO_TEST_CASE(the_hosts_settings_neither_matter_nor_change) {
  STEPCAFControl_Controller::Init();
  IGESControl_Controller::Init();
  const auto defaults = settings();
  for (const auto& [name, value] : {std::pair{"xstep.cascade.unit", "M"},
                                    {"write.step.unit", "FT"},
                                    {"write.step.schema", "AP203"},
                                    {"write.surfacecurve.mode", "Off"},
                                    {"read.step.product.mode", "OFF"},
                                    {"read.iges.bspline.continuity", "2"}}) {
    BOOST_TEST(Interface_Static::SetCVal(name, value));
  }
  UnitsMethods::SetCasCadeLengthUnit(1000.0);
  const auto before = settings();
  const Handle(Message_Printer) printer = Message::DefaultMessenger()->Printers().First();

  const specimens::Solid vase = specimens::vase();
  for (const char* file : exact_files) {
    occt::write(vase.shape, folder() / file, {.output_unit = Unit::in});
    BOOST_TEST(occt::volume(occt::read(folder() / file)) == vase.volume, tolerance(1e-10));
  }
  BOOST_TEST(support::contents(folder() / "a.step").find("(3.937007874015749E-09)") != std::string::npos);
  CHECK_THROWS(occt::read(write("bad.step", "nonsense")), InputError, "damaged");

  BOOST_TEST((settings() == before));
  BOOST_TEST(UnitsMethods::GetCasCadeLengthUnit() == 1000.0);
  BOOST_TEST(Message::DefaultMessenger()->Printers().Size() == 1);
  BOOST_TEST((Message::DefaultMessenger()->Printers().First() == printer));
  for (const auto& [name, value] : defaults) Interface_Static::SetCVal(name.c_str(), value.c_str());
  UnitsMethods::SetCasCadeLengthUnit(1.0);
}

BOOST_AUTO_TEST_CASE(the_callers_shape_is_not_touched) {
  const TopoDS_Shape shape = specimens::revolved(specimens::arch(), 359);
  const auto dump = [&] {
    std::ostringstream text;
    BRepTools::Write(shape, text);
    return text.str();
  };
  const std::string before = dump();
  for (const char* file : all_files) {
    occt::write(shape, folder() / file);
    occt::write(shape, folder() / file, {.unit = Unit::cm});
  }
  BOOST_TEST((dump() == before));
}

BOOST_AUTO_TEST_CASE(eight_exports_at_once_give_eight_correct_files) {
  const specimens::Solid vase = specimens::vase();
  const auto unit = [](int i) { return static_cast<Unit>(i % 5); };
  const auto path = [&](int i) { return folder() / (std::to_string(i) + exact_files[i % 3]); };
  std::vector<std::future<void>> exports;
  exports.reserve(8);
  for (int i = 0; i < 8; ++i) {
    exports.push_back(std::async(std::launch::async, [&, i] {
      occt::write(vase.shape, path(i), {.name = std::to_string(i), .unit = unit(i), .output_unit = unit(i + 2)});
      occt::write(vase.shape, folder() / "shared.stl", {.deflection = 2.0});
    }));
  }
  for (auto& each : exports) each.get();
  for (int i = 0; i < 8; ++i) {
    const occt::Part part = occt::read_parts(path(i)).at(0);
    BOOST_TEST(part.name == std::to_string(i));
    BOOST_TEST(occt::volume(part.shape) == vase.volume * std::pow(millimetres(unit(i)), 3), tolerance(1e-10));
  }
}

/// The bytes of a file, less its time stamps.
std::string timeless(const std::filesystem::path& path) {
  std::string text = support::contents(path);
  if (path.extension() == ".step") return text.substr(text.find("DATA;"));
  if (path.extension() == ".igs") return text.substr(0, text.find("15H")) + text.substr(text.find("D0000001"));
  return text;
}

BOOST_AUTO_TEST_CASE(a_german_locale_changes_no_byte) {
  const std::string command = "localedef -i de_DE -f ISO-8859-1 " + (folder() / "de_DE").string();
  // NOLINTNEXTLINE(bugprone-command-processor)
  BOOST_TEST_REQUIRE(std::system(command.c_str()) == 0, "localedef and the locales package are needed");
  // Large enough for counts that a German stream would write as 1.234.
  const TopoDS_Shape shape = specimens::swung(specimens::cam(15), specimens::wave(4, 3, false));
  const occt::WriteOptions options{
      .name = std::string(1200, 'n'), .color = occt::Color{0.5, 0.25, 1}, .deflection = 1.5};
  std::map<std::string, std::string> expected;
  for (const char* file : all_files) {
    occt::write(shape, folder() / file, options);
    expected[file] = timeless(folder() / file);
  }

  setenv("LOCPATH", folder().c_str(), 1);
  const std::locale previous = std::locale::global(std::locale("de_DE"));
  for (const char* file : all_files) {
    BOOST_TEST_INFO(file);
    BOOST_CHECK_NO_THROW(occt::write(shape, folder() / file, options));
    BOOST_TEST((timeless(folder() / file) == expected[file]), file << " differs");
  }
  BOOST_TEST(std::string(std::localeconv()->decimal_point) == ",");
  BOOST_TEST(std::locale().name() == "de_DE");
  std::locale::global(previous);
  unsetenv("LOCPATH");
}

BOOST_AUTO_TEST_SUITE_END()
