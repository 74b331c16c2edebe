#include "shapespline/occt/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <climits>
#include <random>
#include <string>
#include <utility>

#include "exchange/pending_file.hpp"
#include "shapespline/error.hpp"

namespace shapespline::occt {
namespace fs = std::filesystem;

namespace detail {

/// The name of a temporary file, where a signal handler can reach it. Slots are reused and never freed.
struct Slot {
  enum class State { free, taken, named, discarded };
  std::atomic<State> state = State::taken;
  std::array<char, PATH_MAX> path{};
  Slot* next = nullptr;
};

namespace {

std::atomic<Slot*> slots = nullptr;
static_assert(std::atomic<Slot*>::is_always_lock_free && std::atomic<Slot::State>::is_always_lock_free);

Slot* announce(const std::string& path) {
  Slot* slot = slots.load();
  for (; slot != nullptr; slot = slot->next) {
    auto expected = Slot::State::free;
    if (slot->state.compare_exchange_strong(expected, Slot::State::taken)) break;
  }
  if (slot == nullptr) {
    slot = new Slot{.next = slots.load()};
    while (!slots.compare_exchange_weak(slot->next, slot)) {
    }
  }
  slot->path[path.copy(slot->path.data(), slot->path.size() - 1)] = '\0';
  slot->state = Slot::State::named;
  return slot;
}

/// A discarded slot stays so, because a handler on another thread may still be reading its path.
void release(Slot& slot) {
  auto expected = Slot::State::named;
  slot.state.compare_exchange_strong(expected, Slot::State::free);
}

[[noreturn]] void refuse(const fs::path& path, const std::string& cause) {
  throw WriteError("cannot write " + path.string() + ": " + cause);
}

[[noreturn]] void refuse(const fs::path& path, int error) {
  switch (error) {
    case ENOENT:
      refuse(path, "its folder does not exist; create the folder first");
    case ENOTDIR:
      refuse(path, "a part of the path is a file, not a folder; choose another path");
    case EISDIR:
      refuse(path, "it is a folder; name a file");
    case EACCES:
    case EPERM:
    case EROFS:
      refuse(path, "the file or its folder is read-only; change its permissions or choose another path");
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
      refuse(path, "the disk is full or a size limit is reached; free some space or choose another disk");
    case ELOOP:
      refuse(path, "its symbolic links form a loop; choose another path");
    case ENAMETOOLONG:
      refuse(path, "the name is too long; choose a shorter one");
    default:
      refuse(path, std::generic_category().message(error));
  }
}

/// The file that opening `path` would reach, which need not exist yet.
fs::path resolve(const fs::path& path) {
  if (path.empty()) throw WriteError("cannot write a file without a name");
  constexpr int most_links = 40;
  std::error_code error;
  fs::path target = fs::absolute(path, error);
  if (error) refuse(path, error.value());
  for (int links = 0; fs::is_symlink(target, error); ++links) {
    if (links == most_links) refuse(path, ELOOP);
    target = target.parent_path() / fs::read_symlink(target, error);
    if (error) refuse(path, error.value());
  }
  return target;
}

}  // namespace

PendingFile::PendingFile(const fs::path& target) : shown_(target), target_(resolve(target)) {
  struct stat old {};
  const bool exists = ::stat(shown_.c_str(), &old) == 0;
  if (!exists && errno != ENOENT) refuse(shown_, errno);
  if (exists && S_ISDIR(old.st_mode)) refuse(shown_, EISDIR);
  if (exists && !S_ISREG(old.st_mode)) refuse(shown_, "it is a device or a pipe; name an ordinary file");
  // A rename would replace a read-only file without asking.
  if (exists && ::access(target_.c_str(), W_OK) != 0) refuse(shown_, errno);

  std::random_device random;
  temporary_ = target_.parent_path() / (".shapespline-" + std::to_string(random()) + std::to_string(random()) + ".tmp");
  slot_ = announce(temporary_.string());
  // Until it takes the old file's permissions, no one else may open it.
  descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666);
  if (descriptor_ < 0) {
    const int error = errno;
    release(*slot_);
    refuse(shown_, error);
  }
  if (exists) {
    // Only root may give a file away, and some file systems have neither owners nor modes.
    [[maybe_unused]] const bool kept = ::fchown(descriptor_, old.st_uid, old.st_gid) == 0 ||
                                       ::fchown(descriptor_, static_cast<uid_t>(-1), old.st_gid) == 0;
    ::fchmod(descriptor_, old.st_mode & 0777);
  }
}

PendingFile::~PendingFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
  release(*slot_);
}

void PendingFile::fill(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) refuse(shown_, errno);
    if (written > 0) bytes.remove_prefix(written);
  }
}

void PendingFile::flush() {
  if (::fsync(descriptor_) != 0 && errno != EINVAL) refuse(shown_, errno);
  if (::close(std::exchange(descriptor_, -1)) != 0 && errno != EINTR) refuse(shown_, errno);
}

void PendingFile::commit() {
  if (descriptor_ >= 0) flush();
  if (slot_->state == Slot::State::discarded) refuse(shown_, "the write was interrupted");
  if (::rename(temporary_.c_str(), target_.c_str()) != 0) refuse(shown_, errno);
  temporary_.clear();
}

}  // namespace detail

void write_text(const fs::path& path, std::string_view text) {
  detail::PendingFile file(path);
  file.fill(text);
  file.commit();
}

void check_writable(const fs::path& path) { const detail::PendingFile trial(path); }

void discard_unfinished_files() noexcept {
  using detail::Slot;
  const int error = errno;
  for (Slot* slot = detail::slots.load(); slot != nullptr; slot = slot->next) {
    auto expected = Slot::State::named;
    if (slot->state.compare_exchange_strong(expected, Slot::State::discarded)) ::unlink(slot->path.data());
  }
  errno = error;
}

}  // namespace shapespline::occt
