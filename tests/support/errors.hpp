#pragma once

#include <string>
#include <string_view>

#include <boost/test/unit_test.hpp>

namespace support {

/// Passes when `action` throws `Kind` with a message that contains `words`.
template <class Kind, class Action>
boost::test_tools::predicate_result throws(const Action& action, std::string_view words) {
  boost::test_tools::predicate_result result(false);
  try {
    action();
    result.message() << "nothing was thrown";
  } catch (const Kind& error) {
    result = std::string_view(error.what()).find(words) != std::string_view::npos;
    result.message() << "the message is: " << error.what();
  }
  return result;
}

}  // namespace support

#define CHECK_THROWS(expression, Kind, words) BOOST_CHECK(support::throws<Kind>([&] { (void)(expression); }, words))
