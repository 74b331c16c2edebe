#include "shapespline/occt/output_file.hpp"

#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <functional>

#include <boost/test/unit_test.hpp>

#include "shapespline/error.hpp"
#include "shapespline/occt/exchange.hpp"
#include "specimens.hpp"
#include "support/errors.hpp"
#include "support/scratch.hpp"

BOOST_FIXTURE_TEST_SUITE(output_files, support::Scratch)

namespace fs = std::filesystem;
using namespace shapespline;
using occt::check_writable;
using occt::write_text;
using support::contents;

constexpr int disk_full = 10;
constexpr int interrupted = 11;

long entries(const fs::path& folder) { return std::distance(fs::directory_iterator(folder), fs::directory_iterator()); }

/// Runs `action` in a child whose files cannot pass 100 bytes. There the kernel calls `at_limit`, in mid-write.
int status_with_a_small_disk(void (*at_limit)(int), const std::function<void()>& action) {
  const pid_t child = fork();
  if (child == 0) {
    const rlimit limit{100, 100};
    setrlimit(RLIMIT_FSIZE, &limit);
    std::signal(SIGXFSZ, at_limit);
    _exit(support::throws<WriteError>(action, "disk is full") ? disk_full : 0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status);
}

BOOST_AUTO_TEST_CASE(a_full_disk_leaves_the_old_file_and_nothing_else) {
  for (const char* file : {"a.step", "a.igs", "a.brep", "a.stl", "a.glb"}) {
    const fs::path path = write(file, "old");
    BOOST_TEST(status_with_a_small_disk(SIG_IGN, [&] { occt::write(specimens::box(1, 2, 3), path); }) == disk_full);
    BOOST_TEST(status_with_a_small_disk(SIG_IGN, [&] { write_text(path, std::string(200, 'x')); }) == disk_full);
    BOOST_TEST(contents(path) == "old");
  }
  BOOST_TEST(entries(folder()) == 5);
}

BOOST_AUTO_TEST_CASE(a_kill_leaves_the_old_file) {
  const fs::path path = write("a.step", "old");
  const auto die = [](int) { raise(SIGKILL); };
  BOOST_TEST(status_with_a_small_disk(die, [&] { occt::write(specimens::box(1, 2, 3), path); }) == -SIGKILL);
  BOOST_TEST(contents(path) == "old");
}

BOOST_AUTO_TEST_CASE(a_signal_handler_can_remove_what_is_unfinished) {
  const fs::path path = write("a.step", "old");
  write_text(folder() / "finished.csv", "1,2");
  const auto stop = [](int) {
    occt::discard_unfinished_files();
    _exit(interrupted);
  };
  BOOST_TEST(status_with_a_small_disk(stop, [&] { occt::write(specimens::box(1, 2, 3), path); }) == interrupted);
  BOOST_TEST(contents(path) == "old");
  BOOST_TEST(entries(folder()) == 2);
}

BOOST_AUTO_TEST_CASE(an_unwritable_path_is_explained) {
  const fs::path parent = write("file", "old");
  fs::create_directory(folder() / "folder.step");
  fs::create_symlink("loop.step", folder() / "loop.step");
  mkfifo((folder() / "pipe.step").c_str(), 0600);
  for (const auto& fault : {std::pair{folder() / "missing" / "a.step", "folder does not exist"},
                            {folder() / "folder.step", "it is a folder"},
                            {parent / "a.step", "is a file, not a folder"},
                            {folder() / "loop.step", "loop"},
                            {folder() / "pipe.step", "a pipe"},
                            {folder() / (std::string(300, 'n') + ".step"), "too long"}}) {
    CHECK_THROWS(check_writable(fault.first), WriteError, fault.second);
    CHECK_THROWS(write_text(fault.first, "new"), WriteError, fault.second);
    CHECK_THROWS(occt::write(specimens::box(1, 2, 3), fault.first), WriteError, fault.second);
  }
  CHECK_THROWS(write_text("", "new"), WriteError, "without a name");
  BOOST_TEST(contents(parent) == "old");
  BOOST_TEST(entries(folder()) == 4);
}

BOOST_AUTO_TEST_CASE(checking_changes_nothing) {
  check_writable(folder() / "new.svg");
  check_writable(write("old.svg", "old"));
  BOOST_TEST(contents(folder() / "old.svg") == "old");
  BOOST_TEST(entries(folder()) == 1);
}

BOOST_AUTO_TEST_CASE(an_old_file_keeps_its_permissions_and_a_new_one_gets_the_usual) {
  const fs::path old = write("old.csv", "old");
  write_text(folder() / "new.csv", "new");
  BOOST_TEST((fs::status(folder() / "new.csv").permissions() == fs::status(old).permissions()));
  fs::permissions(old, fs::perms(0660));
  write_text(old, std::string_view("a\0b", 3));
  BOOST_TEST(contents(old) == std::string("a\0b", 3));
  BOOST_TEST((fs::status(old).permissions() == fs::perms(0660)));
}

BOOST_AUTO_TEST_CASE(a_symbolic_link_is_followed_even_to_a_new_file) {
  fs::create_directory(folder() / "store");
  fs::create_symlink("store/real.csv", folder() / "near.csv");
  fs::create_symlink(folder() / "near.csv", folder() / "far.csv");
  for (const char* text : {"first", "second"}) {
    write_text(folder() / "far.csv", text);
    BOOST_TEST(contents(folder() / "store/real.csv") == text);
  }
  BOOST_TEST((fs::is_symlink(folder() / "far.csv") && fs::is_symlink(folder() / "near.csv")));
}

BOOST_AUTO_TEST_SUITE_END()
