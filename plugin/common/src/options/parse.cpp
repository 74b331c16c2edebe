// What the table means for one command: the options that it offers, and the request that their values make.
#include "options/table.hpp"
#include "options/words.hpp"

namespace shapespline {
namespace {

using detail::OptionRow;
using detail::Reach;

constexpr std::array command_names{"curve", "revolve", "extrude", "surface", "loft", "sweep", "fit"};

struct Offer {
  std::vector<OptionForm> forms;
  std::vector<const OptionRow*> rows;  ///< One for each form.
};

bool has_directions(Command command) { return command == Command::surface || command == Command::loft; }

OptionForm form_of(const OptionRow& row, const char* group) {
  OptionForm form{{row.name, row.value, group, row.help}, row.reader.kind, {}, row.fallback};
  if (!form.fallback.empty()) form.help += " (default " + form.fallback + ")";
  if (form.kind == "choice") form.choices = detail::split(row.value, "|");
  std::erase_if(form.choices, [](std::string_view word) { return detail::folded(word) != word; });
  return form;
}

Offer make_offer(Command command) {
  Offer offer;
  const auto add = [&](const OptionRow& row, OptionForm form) {
    offer.rows.push_back(&row);
    offer.forms.push_back(std::move(form));
  };
  for (const auto& [group, rows] : detail::option_table()) {
    for (const OptionRow& row : rows) {
      OptionForm form = form_of(row, group);
      if ((row.commands >> static_cast<unsigned>(command) & 1U) != 0) add(row, form);
      if (row.reach == Reach::none || !has_directions(command)) continue;
      const std::string name = row.name;
      const bool lofted = command == Command::loft;
      for (const auto& [suffix, where] : {std::pair{"-u", lofted ? ", along the loft" : ", from row to row"},
                                          {"-v", lofted ? ", on the sections" : ", along the rows"}}) {
        add(row, {{name + suffix, row.value, "Per direction", name + where}, form.kind, form.choices});
      }
    }
  }
  return offer;
}

/// Whether the given option `form` is about the spline in that direction.
bool reaches(const Options& options, const OptionForm& form, const OptionRow& row, bool in_v) {
  if (form.name != row.name) return form.name.ends_with("-v") == in_v;
  if (row.reach == Reach::none) return !in_v;
  if (!has_directions(options.command())) return !in_v || form.name == "family";  // a sweep's profile has the path's
  if (options.has(form.name + (in_v ? "-v" : "-u"))) return false;
  if (options.command() != Command::loft || row.reach == Reach::both) return true;
  if (row.reach != Reach::rule_to_both || !in_v) return in_v == (row.reach == Reach::sections);
  const auto rule = std::ranges::find(form.choices, detail::folded(*options.text(form.name)));
  return rule != form.choices.end() && *rule != "x" && *rule != "y" && *rule != "z";
}

void read_given(const Options& options, const Offer& offer, Request& request) {
  for (const auto& given : options.values()) {
    const auto form = std::ranges::find(offer.forms, given.first, &OptionForm::name);
    const OptionRow& row = *offer.rows[form - offer.forms.begin()];
    if (reaches(options, *form, row, false)) row.reader.read({options, *form, request, request.u});
    if (reaches(options, *form, row, true)) row.reader.read({options, *form, request, request.v});
    if (!row.files.empty()) request.output.needs.emplace_back(form->name, row.files);
  }
}

const Offer& offer_of(Command command) {
  static const auto offers = [] {
    std::array<Offer, command_names.size()> all;
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = make_offer(static_cast<Command>(i));
    return all;
  }();
  return offers.at(static_cast<std::size_t>(command));
}

}  // namespace

std::string_view name_of(Command command) { return command_names.at(static_cast<std::size_t>(command)); }
const std::vector<OptionForm>& forms_of(Command command) { return offer_of(command).forms; }
std::vector<OptionInfo> options_of(Command command) { return {forms_of(command).begin(), forms_of(command).end()}; }

const std::vector<std::string_view>& choices_of(std::string_view name) {
  return std::ranges::find(forms_of(Command::curve), name, &OptionForm::name)->choices;
}

std::string_view name_of(Match match) {
  return std::ranges::find(forms_of(Command::loft), "match", &OptionForm::name)
      ->choices.at(static_cast<std::size_t>(match));
}

Request parse(const Options& options) {
  static const auto defaults = [] {
    std::array<Request, command_names.size()> all;
    for (std::size_t i = 0; i < all.size(); ++i) {
      Options fallbacks(all[i].command = static_cast<Command>(i));
      for (const OptionForm& form : forms_of(all[i].command)) {
        if (!form.fallback.empty()) fallbacks.set(form.name, form.fallback);
      }
      read_given(fallbacks, offer_of(all[i].command), all[i]);
      all[i].output.needs.clear();
      all[i].reading.path = all[i].command == Command::sweep;
      all[i].v.closed = all[i].command == Command::sweep;
    }
    return all;
  }();
  Request request = defaults.at(static_cast<std::size_t>(options.command()));
  read_given(options, offer_of(request.command), request);
  for (SplineRequest* spline : {&request.u, &request.v}) {
    if (spline->auto_corners) spline->corner_angle = request.corner_angle;
  }
  request.corner_angle_unused = options.has("corner-angle") && !request.u.auto_corners && !request.v.auto_corners;
  // The steps are lengths after scaling, and the reader's numbers are still to be scaled.
  if (auto& steps = request.reading.spacing; steps && request.placing.scale != 0) {
    for (double& step : *steps) step /= request.placing.scale;
  }
  if (request.command == Command::revolve && !request.placing.axis) {
    request.placing.axis = default_axis(request.placing.plane);
  }
  if (request.conversion.conversion == Conversion::polynomial && request.loft_tolerance) {
    request.conversion.tolerance = std::exchange(request.loft_tolerance, {});
  }
  return request;
}

}  // namespace shapespline
