#include "tcl_text.hpp"

#include <tcl.h>

#include <Draw_Interpretor.hxx>

#include "shapespline/error.hpp"
#include "shapespline/text.hpp"

namespace shapespline::draw {
namespace {

#if TCL_MAJOR_VERSION < 9
using Size = int;
#else
using Size = Tcl_Size;
#endif

template <class Convert>
std::string converted(const char* text, Convert convert) {
  Tcl_Encoding utf8 = Tcl_GetEncoding(nullptr, "utf-8");
  Tcl_DString buffer;
  std::string result = convert(utf8, text, -1, &buffer);
  Tcl_DStringFree(&buffer);
  Tcl_FreeEncoding(utf8);
  return result;
}

std::string word_of(bool value) { return value ? "1" : "0"; }
std::string word_of(std::size_t value) { return std::to_string(value); }
std::string word_of(double value) { return to_text(value, 0); }
std::string word_of(const std::string& value) { return value; }

template <class T>
std::string word_of(const std::vector<T>& values) {
  std::vector<std::string> words;
  words.reserve(values.size());
  for (const T& value : values) words.push_back(word_of(value));
  return to_list(words);
}

}  // namespace

std::string from_tcl(const char* text) { return converted(text, Tcl_UtfToExternalDString); }

std::vector<std::string> split_list(const std::string& list) {
  Size count = 0;
  const char** elements = nullptr;
  if (Tcl_SplitList(nullptr, list.c_str(), &count, &elements) != TCL_OK) {
    throw InputError("\"" + list.substr(0, 40) + "\" is not a Tcl list; check its braces");
  }
  std::vector<std::string> words(elements, elements + count);
  Tcl_Free(reinterpret_cast<char*>(elements));
  return words;
}

std::string to_list(const std::vector<std::string>& words) {
  std::vector<const char*> pointers;
  pointers.reserve(words.size());
  for (const std::string& word : words) pointers.push_back(word.c_str());
  char* merged = Tcl_Merge(static_cast<Size>(pointers.size()), pointers.data());
  std::string list = merged;
  Tcl_Free(merged);
  return list;
}

std::string to_tcl(const job::Value& value) {
  return std::visit([](const auto& held) { return word_of(held); }, value);
}

void set_result(Draw_Interpretor& interpreter, const std::string& utf8) {
  Tcl_SetObjResult(interpreter.Interp(),
                   Tcl_NewStringObj(converted(utf8.c_str(), Tcl_ExternalToUtfDString).c_str(), -1));
}

}  // namespace shapespline::draw
