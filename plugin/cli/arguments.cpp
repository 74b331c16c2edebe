#include "arguments.hpp"

#include <array>
#include <iostream>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <Standard_Version.hxx>

#include "shapespline/error.hpp"
#include "shapespline/runtime.hpp"

namespace shapespline::cli {
namespace {

struct CommandHelp {
  Command command;
  const char* summary;
  const char* input;
  const char* input_help;
  const char* examples;
};

constexpr const char* one_file = "A point file or a DXF drawing, or - for standard input";

constexpr std::array<CommandHelp, 7> commands{{
    {Command::curve, "A curve through points", "POINTS", one_file,
     "  shapespline curve points.csv -o curve.step\n"
     "  shapespline curve points.csv --family catmull-rom --compare alpha=0,1,2 -o shapes.svg\n"
     "  shapespline curve data.csv --knots x --no-overshoot -o smooth.csv --samples 500"},
    {Command::revolve, "A solid of revolution from a profile of radius and height", "POINTS", one_file,
     "  shapespline revolve vase.csv --family alpha-b -o vase.step -o vase.igs\n"
     "  shapespline revolve vase.csv --thickness 2 -o vase.stl\n"
     "  shapespline revolve nozzle.csv --axis x --thickness 3 --open both -o nozzle.step"},
    {Command::extrude, "A prism or a plate from a planar profile, with any holes", "POINTS", one_file,
     "  shapespline extrude naca2412.dat --scale 200 --length 600 -o wing.step\n"
     "  shapespline extrude cam.csv --closed --length 12 -o cam.step\n"
     "  shapespline extrude bracket.dxf --length 6 -o bracket.step"},
    {Command::surface, "A surface through a grid of points", "GRID",
     "Rows of points with an empty line between them, a flat list, or a table of heights",
     "  shapespline surface heights.csv -o terrain.step\n"
     "  shapespline surface matrix.txt --spacing 10,10 --base 0 -o terrain.stl\n"
     "  shapespline surface grid.csv --grid 12x30 --closed-v --mu-u -1 --thickness 2 -o shell.step"},
    {Command::loft, "A surface or a solid through sections", "SECTIONS",
     "Files of sections, with an empty line between sections, DXF drawings, or a placement table",
     "  shapespline loft blade.csv -o blade.step\n"
     "  shapespline loft stations.csv --mirror y -o hull.igs\n"
     "  shapespline loft rings.csv --guide rails.csv --thickness 2 -o duct.step\n"
     "  shapespline loft root.dat tip.dat --scale 200 --at 0,800 -o wing.step"},
    {Command::sweep, "A profile or a circle carried along a path", "PATH", one_file,
     "  shapespline sweep path.csv --radius 6 --thickness 1 -o pipe.step\n"
     "  shapespline sweep route.csv --radius 6 --bend 20 -o route.step\n"
     "  shapespline sweep path.csv --closed --profile square.csv --profile-corners auto -o ring.step"},
    {Command::fit, "The best spline for a function or for the edges of a CAD file", "CAD_FILE",
     "A STEP, IGES or BREP file",
     "  shapespline fit --function 'x*sin(x)' --range 0:8 --segments 4 --family catmull-rom --json\n"
     "  shapespline fit part.step --tolerance 0.001 -o fitted.step"},
}};

std::string version_text() {
  return "shapespline " + version() + "\nOpen CASCADE " OCC_VERSION_COMPLETE "\nSIMD (Highway): " + simd_target() +
         "\nthreads (oneTBB): " + std::to_string(thread_count());
}

struct Parsed {
  std::vector<std::string> inputs;
  std::vector<std::string> outputs;
  std::string profile;
  std::vector<std::string> guides;
  std::map<std::string, std::string> values;
  bool json = false;
  bool quiet = false;
};

void add_command(CLI::App& app, const CommandHelp& help, Parsed& parsed) {
  CLI::App* command = app.add_subcommand(std::string(name_of(help.command)), help.summary);
  command->footer(std::string("Examples:\n") + help.examples)->allow_extras();
  command->add_option(help.input, parsed.inputs, help.input_help)->type_name("");
  command
      ->add_option("-o,--output", parsed.outputs,
                   "A file to write; repeatable. By extension: step, stp, iges, igs, brep, stl, glb, dxf, svg, csv")
      ->type_name("FILE")
      ->allow_extra_args(false);
  command->add_flag("--json", parsed.json, "Print one JSON object in place of the summary");
  command->add_flag("-q,--quiet", parsed.quiet, "Print only warnings and errors");
  if (help.command == Command::sweep) {
    command->add_option("--profile", parsed.profile, "Sweep these points, in x and y about the path")
        ->type_name("POINTS")
        ->group("Shape");
  }
  if (help.command == Command::loft) {
    command->add_option("--guide", parsed.guides, "Curves that the surface must hold, one for each block; repeatable")
        ->type_name("POINTS")
        ->allow_extra_args(false)
        ->group("Shape");
  }
  for (const OptionInfo& info : options_of(help.command)) {
    const auto store = [&parsed, name = info.name](const CLI::results_t& values) {
      parsed.values[name] = values.back();
      return true;
    };
    CLI::Option* option = command->add_option("--" + info.name, store, info.help)->group(info.group);
    if (info.value.empty()) {
      option->expected(0)->type_name("");
    } else {
      option->type_name(info.value);
    }
  }
}

/// Names what CLI11 left over: usually an option of another command.
[[noreturn]] void refuse_extra(Command command, const std::string& word) {
  if (word.starts_with("--guide")) {
    throw InputError("guide does not apply to " + std::string(name_of(command)) + "; it is for loft");
  }
  if (word.starts_with("--")) Options(command).set(word.substr(2, word.find('=') - 2));
  throw InputError("cannot use \"" + word + "\" here; see shapespline " + std::string(name_of(command)) + " --help");
}

}  // namespace

std::optional<Arguments> parse_arguments(int argc, const char* const* argv) {
  CLI::App app("Splines whose shape can be tuned without moving their points, as exact CAD geometry.", "shapespline");
  app.set_version_flag("--version", version_text);
  app.require_subcommand(0, 1)->allow_extras();
  app.get_formatter()->column_width(34);
  Parsed parsed;
  for (const CommandHelp& help : commands) add_command(app, help, parsed);
  app.footer(
      "Examples:\n  shapespline revolve vase.csv --family alpha-b -o vase.step -o vase.igs\n  shapespline curve "
      "--help\n\n"
      "Exit status: 0 done; 2 bad usage or input; 1 the geometry or the write failed.");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "; see shapespline --help");
  }

  if (app.get_subcommands().empty() || !app.remaining().empty()) {
    throw InputError(
        (app.remaining().empty() ? "a command is needed" : "there is no command \"" + app.remaining()[0] + "\"") +
        "; choose curve, revolve, extrude, surface, loft, sweep or fit, or see shapespline --help");
  }
  const CLI::App& chosen = *app.get_subcommands()[0];
  const Command command = std::ranges::find(commands, chosen.get_name(), [](const CommandHelp& help) {
                            return name_of(help.command);
                          })->command;
  for (const std::string& word : chosen.remaining()) {
    if (word != "--") refuse_extra(command, word);
  }
  Options options(command);
  for (const auto& [name, value] : parsed.values) options.set(name, value);
  Arguments arguments{parse(options),
                      {parsed.inputs.begin(), parsed.inputs.end()},
                      {},
                      {parsed.outputs.begin(), parsed.outputs.end()},
                      parsed.json,
                      parsed.quiet};
  if (!parsed.profile.empty()) arguments.profile = parsed.profile;
  arguments.guides.assign(parsed.guides.begin(), parsed.guides.end());
  return arguments;
}

}  // namespace shapespline::cli
