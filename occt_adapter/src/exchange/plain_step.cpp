// STEP text as records for Open CASCADE's reader.
//
// OCCT's own scanner takes longer over a file than writing it did: before 8.0 it asks for one character at a time, and
// scans each word again after each. This makes the very records that it would (StepFile_ReadData.cxx), and OCCT then
// makes the entities and the shape as ever. It knows only the plain part of ISO 10303-21, on which the two cannot
// differ. A comment, an apostrophe in a string or any fault sends the whole text to OCCT's scanner.
#include "exchange/plain_step.hpp"

#include <deque>
#include <optional>
#include <sstream>
#include <string_view>
#include <utility>
#include <vector>

#include <StepData_FileRecognizer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepReaderData.hxx>
#include <StepData_StepReaderTool.hxx>
#include <StepSelect_WorkLibrary.hxx>
#include <XSControl_Reader.hxx>
#include <XSControl_WorkSession.hxx>

namespace shapespline::occt::detail {
namespace {

/// Each method that returns a bool gives false if the text is not plain.
class PlainRecords {
 public:
  explicit PlainRecords(const std::string& text) : at_(text.c_str()), end_(at_ + text.size()) {
    words_.reserve(2 * text.size());  // Never exceeded, so that words stay where they are.
  }

  bool scan() {
    if (!take("ISO-10303-21;") || !take("HEADER;")) return false;
    while (!take("ENDSEC;")) {
      if (!record("#0") || !take(";")) return false;
    }
    in_header_ = records_.size();
    if (in_header_ == 0 || !take("DATA;")) return false;
    do {
      if (!instance()) return false;
    } while (!take("ENDSEC;"));
    return take("END-ISO-10303-21;") && take("") && at_ == end_;
  }

  void load(const Handle(StepData_StepModel) & model, const Handle(StepData_Protocol) & protocol) const {
    const Handle(StepData_StepReaderData) data =
        new StepData_StepReaderData(static_cast<int>(in_header_), static_cast<int>(records_.size()),
                                    static_cast<int>(values_.size()), model->SourceCodePage());
    auto value = values_.begin();
    int number = 0;
    for (const Record& record : records_) {
      data->SetRecord(++number, record.name, record.type, record.count > 0 ? 1 : 0);
      for (std::size_t k = 0; k < record.count; ++k, ++value) data->AddStepParam(number, value->word, value->kind);
      data->InitParams(number);
    }
    StepData_StepReaderTool tool(data, protocol);
    tool.SetErrorHandle(true);
    const Handle(StepData_FileRecognizer) by_protocol;
    tool.PrepareHeader(by_protocol);
    tool.Prepare(by_protocol);
    tool.LoadModel(model);
    if (model->Protocol().IsNull()) model->SetProtocol(protocol);
  }

 private:
  /// A list inside a record is a record too, named "$1" and so on, and comes before it.
  struct Record {
    const char* name;
    const char* type;
    std::size_t count;
  };
  struct Value {
    const char* word;
    Interface_ParamType kind;
  };

  static bool is_digit(char c) { return c >= '0' && c <= '9'; }
  static bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }

  bool take(std::string_view expected) {
    while (*at_ == ' ' || *at_ == '\n' || *at_ == '\r') ++at_;
    if (!std::string_view(at_, end_).starts_with(expected)) return false;
    at_ += expected.size();
    return true;
  }

  bool take_digits() {
    const char* const start = at_;
    while (is_digit(*at_)) ++at_;
    return at_ > start;
  }

  bool take_keyword() {
    if (!is_capital(*at_)) return false;
    while (is_capital(*at_) || is_digit(*at_) || *at_ == '_') ++at_;
    return true;
  }

  /// What was taken since `start`, ended by a null.
  const char* word_from(const char* start) {
    const std::size_t place = words_.size();
    words_.insert(words_.end(), start, at_ + 1);
    words_.back() = '\0';
    return &words_[place];
  }

  bool instance() {
    if (!take("#")) return false;
    const char* const start = at_ - 1;
    if (!take_digits()) return false;
    const char* name = word_from(start);
    while (*at_ == ' ') ++at_;
    if (*at_ != '=' || !take("=")) return false;
    if (!take("(")) return record(name) && take(";");
    do {
      if (!record(std::exchange(name, "#0"))) return false;
    } while (!take(")"));
    return take(";");
  }

  bool record(const char* name) {
    take("");
    const char* const start = at_;
    lists_ = 0;
    return take_keyword() && list(name, word_from(start), 0);
  }

  bool list(const char* name, const char* type, int depth) {
    constexpr int deepest = 16;
    if (depth == deepest || !take("(")) return false;
    const auto first = std::ssize(open_);
    if (!take(")")) {
      do {
        if (!value(depth)) return false;
      } while (take(","));
      if (!take(")")) return false;
    }
    records_.push_back({name, type, open_.size() - first});
    values_.insert(values_.end(), open_.begin() + first, open_.end());
    open_.resize(first);
    return true;
  }

  bool value(int depth) {
    take("");
    const char* const start = at_;
    if (*at_ == '(' || take_keyword()) {
      const char* const type = at_ == start ? "/* (SUB) */" : word_from(start);
      if (list_names_.size() == lists_) list_names_.push_back('$' + std::to_string(lists_ + 1));
      const char* const name = list_names_[lists_++].c_str();
      if (!list(name, type, depth + 1)) return false;
      open_.push_back({name, Interface_ParamSub});
      return true;
    }
    const std::optional<Interface_ParamType> kind = take_simple_value();
    if (kind) open_.push_back({word_from(start), *kind});
    return kind.has_value();
  }

  std::optional<Interface_ParamType> take_simple_value() {
    const auto if_so = [](bool is_whole, Interface_ParamType kind) {
      return is_whole ? std::optional(kind) : std::nullopt;
    };
    const auto next_is = [&](char c) {
      const bool is_next = *at_ == c;
      if (is_next) ++at_;
      return is_next;
    };
    if (next_is('#')) return if_so(take_digits(), Interface_ParamIdent);
    if (next_is('$')) return Interface_ParamVoid;
    if (next_is('*')) return Interface_ParamMisc;
    if (next_is('.')) return if_so(take_keyword() && next_is('.'), Interface_ParamEnum);
    if (next_is('\'')) {
      while (*at_ >= ' ' && *at_ <= '~' && *at_ != '\'') ++at_;
      return if_so(next_is('\''), Interface_ParamText);
    }
    next_is('-');
    if (!take_digits()) return std::nullopt;
    if (!next_is('.')) return Interface_ParamInteger;
    take_digits();
    if (!next_is('E')) return Interface_ParamReal;
    if (!next_is('-')) next_is('+');
    return if_so(take_digits(), Interface_ParamReal);
  }

  const char* at_;  ///< The null at `end_` stops every loop.
  const char* end_;
  std::vector<char> words_;
  std::deque<std::string> list_names_;
  std::size_t lists_ = 0;  ///< In the record that is being scanned.
  std::vector<Record> records_;
  std::size_t in_header_ = 0;
  std::vector<Value> values_;  ///< Of `records_`, in their order.
  std::vector<Value> open_;    ///< Of the lists that have not ended yet.
};

class PlainLibrary : public StepSelect_WorkLibrary {
 public:
  int ReadStream(const char* name, std::istream& stream, Handle(Interface_InterfaceModel) & model,
                 const Handle(Interface_Protocol) & protocol) const override {
    std::stringstream whole;
    whole << stream.rdbuf();
    const std::string text = whole.str();
    PlainRecords records(text);
    if (!records.scan()) return StepSelect_WorkLibrary::ReadStream(name, whole, model, protocol);
    if (model.IsNull()) model = new StepData_StepModel;  // From 7.8 on, the reader brings one with its settings.
    records.load(Handle(StepData_StepModel)::DownCast(model), Handle(StepData_Protocol)::DownCast(protocol));
    return 0;
  }
};

}  // namespace

void speed_up_reading(XSControl_Reader& reader) { reader.WS()->SetLibrary(new PlainLibrary); }

}  // namespace shapespline::occt::detail
