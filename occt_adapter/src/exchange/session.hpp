#pragma once

#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include <Message_Printer.hxx>
#include <NCollection_Sequence.hxx>
#include <Standard_CLocaleSentry.hxx>

namespace shapespline::occt::detail {

/// The sole use of OCCT's translators, whose settings are global. While it lives they are silent, the thread is in
/// the C locale, and the settings are ours; afterwards the host program has its own back.
class Session {
 public:
  Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  /// A setting that this OCCT lacks, or whose translator has not been initialised, is passed over.
  void set(const char* name, const char* value);

 private:
  std::scoped_lock<std::mutex> lock_;
  Standard_CLocaleSentry locale_;
  NCollection_Sequence<Handle(Message_Printer)> printers_;
  double length_unit_;
  std::vector<std::pair<const char*, std::string>> settings_;
};

}  // namespace shapespline::occt::detail
