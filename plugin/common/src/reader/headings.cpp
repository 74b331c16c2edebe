// Which comments start sections.
//
// A heading is worded like the one above the first point, and the points start afresh below it. A remark is worded
// otherwise, and the points run on across it. The more the words say, the less is asked of the points:
//   - "Section 1", "Section 2": a word for a section, and a number that changes. That is enough.
//   - Other words that recur: the points must not run on. In one plane, where an outline may come in named pieces with
//     straight gaps between them, they must also have closed a loop or gone back to the start.
//   - Words that do not recur: every section must be a loop, or every one must go back to the start.
#include "reader/headings.hpp"

#include <iterator>
#include <map>

#include "reader/characters.hpp"

namespace shapespline::reader {
namespace {

/// A step this many times as long as the usual one is a jump.
constexpr double jump_ratio = 1.5;
/// The ends of a loop are at most this share of its length apart: a little over the open side of a square.
constexpr double loop_opening = 0.35;
/// What follows a loop without a jump, and is shorter than this share of it, is only its last few points.
constexpr double loop_remainder = 0.1;
/// The fewest points that can be seen to be a loop, or to start afresh.
constexpr std::size_t fewest_in_loop = 4, fewest_in_section = 3;
/// In bytes: more of a comment is not compared.
constexpr std::size_t compared_length = 200;

bool is_section_word(std::string_view word) {
  return is_one_of(word, {"section", "sect", "sec", "station", "sta", "stn", "profile", "profil", "slice", "zone",
                          "frame", "rib", "airfoil", "aerofoil", "schnitt", "spant", "waterline", "contour"});
}

/// A comment, taken apart.
struct Wording {
  std::string lead;    ///< The words before the first number and "#"; without a number, the first word.
  std::string form;    ///< All the words, without the numbers.
  std::string number;  ///< The first.
  bool names_section = false;
};

Wording wording_of(std::string_view comment) {
  const std::string text = lower(comment.substr(0, compared_length));
  Wording wording;
  for (std::size_t first = 0, end = 0; first < text.size(); first = std::max(end, first + 1)) {
    const auto take = [&](auto belongs) {
      for (end = first; end < text.size() && belongs(text[end]);) ++end;
      return text.substr(first, end - first);
    };
    if (const std::string word = take([](char c) { return is_letter(c) || !is_ascii(c); }); !word.empty()) {
      // In "Section B" the letter is the number.
      if (wording.names_section && wording.number.empty() && word.size() == 1 && !has_digit(text)) {
        wording.number = word;
        wording.lead = wording.form + "#";
        continue;
      }
      // "z = 10" gives the place of a section.
      const bool place = wording.form.empty() && is_one_of(word, {"x", "y", "z", "r", "span"}) && contains(text, "=");
      wording.names_section = wording.names_section || (wording.number.empty() && (is_section_word(word) || place));
      if (wording.form.empty() && wording.number.empty()) wording.lead = word;
      wording.form += word + " ";
    } else if (const std::string number = take([](char c) { return is_digit(c) || is_any_of(c, ".,-"); });
               has_digit(number) && wording.number.empty()) {
      wording.number = number;
      wording.lead = wording.form + "#";
    }
  }
  return wording;
}

/// What the points do at a comment.
struct Break {
  bool runs_on = false;    ///< By a usual step, and without having come back to the start.
  bool closes = false;     ///< The section so far is a loop, and they do not run on.
  bool goes_back = false;  ///< They jump to nearer its start than its end, and run the same way again.
};

class Trail {
 public:
  explicit Trail(std::span<const Point> points) : points_(points), lengths_(points.size()) {
    for (std::size_t i = 1; i < points.size(); ++i) lengths_[i] = lengths_[i - 1] + step_to(i);
  }

  /// Before point `cut`, between a section that began with point `first` and one that would end before `end`.
  [[nodiscard]] Break at(std::size_t first, std::size_t cut, std::size_t end) const {
    const std::size_t last = cut - 1, count = cut - first;
    const double length = lengths_[last] - lengths_[first];
    double usual = cut + 1 < end ? step_to(cut + 1) : 0;
    if (count > 1) usual = std::max({usual, step_to(last), length / static_cast<double>(count - 1)});
    const double opening = distance(points_[first], points_[last]);
    const bool loop = count >= fewest_in_loop && opening <= loop_opening * length;
    const bool jumps = step_to(cut) > jump_ratio * usual;
    const bool more_follows = lengths_[end - 1] - lengths_[cut] > loop_remainder * length;
    const bool runs_on = !jumps && !(loop && opening <= jump_ratio * usual && more_follows);
    const bool alike = count >= fewest_in_section && end - cut >= fewest_in_section &&
                       dot(points_[last] - points_[first], points_[end - 1] - points_[cut]) > 0;
    return {runs_on, loop && !runs_on, jumps && alike && distance(points_[cut], points_[first]) < step_to(cut)};
  }

  [[nodiscard]] std::size_t size() const { return points_.size(); }

 private:
  [[nodiscard]] double step_to(std::size_t i) const { return distance(points_[i - 1], points_[i]); }

  std::span<const Point> points_;
  std::vector<double> lengths_;  ///< From the first point to each.
};

/// The comments with one lead.
struct Series {
  std::optional<Wording> opening;  ///< The last of them above the first point.
  std::vector<Comment> later;      ///< At most one for each point.
};

Headings follow(const Series& series, const Trail& trail, bool planar) {
  Headings found{.evidence = Headings::Evidence::wording};
  Wording previous = series.opening.value_or(Wording{});
  std::size_t first = 0, passed = 0;
  for (std::size_t i = 0; i < series.later.size(); ++i) {
    const Comment& comment = series.later[i];
    Wording wording = wording_of(comment.text);
    const Break there =
        trail.at(first, comment.point, i + 1 < series.later.size() ? series.later[i + 1].point : trail.size());
    const bool names_one = wording.names_section && !wording.number.empty();
    // "Section 2, upper side" and "Section 2, lower side" are one.
    const bool same_section = names_one && wording.number == previous.number;
    const bool numbered = names_one && !same_section && series.opening && wording.form == series.opening->form;
    const bool afresh = planar ? there.closes || there.goes_back : !there.runs_on;
    // Only the first section may be one point, as a tip is.
    const bool lone = first > 0 && comment.point == first + 1;
    if (!lone && (same_section ? there.closes : numbered || afresh)) {
      if (numbered) found.evidence = Headings::Evidence::numbered;
      first = comment.point;
      found.cuts.push_back(first);
      previous = std::move(wording);
    } else if (lone || !names_one) {
      ++passed;
    }
  }
  // Words that mostly stand where the points run on are remarks throughout.
  return passed > found.cuts.size() ? Headings{} : found;
}

Headings by_shape(const PointList& list, const Trail& trail) {
  const std::span<const Point> points = list.all.points;
  Headings found;
  bool loops = true, rows = true;
  std::size_t first = 0;
  for (const Comment& comment : list.comments) {
    if (comment.point == first || comment.point + fewest_in_section > points.size()) continue;
    const auto next = std::ranges::upper_bound(list.comments, comment.point, {}, &Comment::point);
    const Break there = trail.at(first, comment.point, next == list.comments.end() ? points.size() : next->point);
    if (!there.closes && !there.goes_back) continue;
    loops = loops && there.closes;
    rows = rows && there.goes_back;
    first = comment.point;
    found.cuts.push_back(first);
  }
  return (loops && is_loop(points.subspan(first))) || (rows && !loops) ? found : Headings{};
}

}  // namespace

Headings find_headings(const PointList& list, bool planar) {
  const std::size_t count = list.all.points.size();
  const auto is_among_points = [&](const Comment& comment) { return comment.point > 0 && comment.point < count; };
  if (std::ranges::none_of(list.comments, is_among_points)) return {};

  std::map<std::string, Series> by_lead;
  for (const Comment& comment : list.comments) {
    Wording wording = wording_of(comment.text);
    if (comment.point == 0) {
      Series& series = by_lead[wording.lead];
      series.opening = std::move(wording);
    } else if (comment.point < count && (wording.names_section || by_lead.contains(wording.lead))) {
      std::vector<Comment>& later = by_lead[wording.lead].later;
      if (later.empty() || later.back().point != comment.point) later.push_back(comment);
    }
  }
  const Trail trail(list.all.points);
  Headings best;
  for (const auto& [lead, series] : by_lead) {
    // Without a heading above the first point, only numbered sections make a series.
    if (!series.opening && !lead.ends_with('#')) continue;
    Headings found = follow(series, trail, planar);
    if (found.cuts.empty()) continue;
    if (std::pair(found.evidence, found.cuts.size()) > std::pair(best.evidence, best.cuts.size())) {
      best = std::move(found);
    }
  }
  // A series may miss some sections, as "NACA 0012" and "NACA 2412" do "Clark Y".
  Headings shaped = by_shape(list, trail);
  const bool more = best.evidence != Headings::Evidence::numbered && shaped.cuts.size() > best.cuts.size() &&
                    std::ranges::includes(shaped.cuts, best.cuts);
  return more ? shaped : best;
}

std::vector<std::size_t> with_gaps(std::span<const Point> points, const Headings& headings,
                                   const std::vector<std::size_t>& gaps) {
  std::vector<std::size_t> all, cuts;
  std::ranges::set_union(headings.cuts, gaps, std::back_inserter(all));
  const Trail trail(points);
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Break there =
        trail.at(cuts.empty() ? 0 : cuts.back(), all[i], i + 1 < all.size() ? all[i + 1] : points.size());
    if (!there.runs_on || std::ranges::binary_search(headings.cuts, all[i])) cuts.push_back(all[i]);
  }
  return cuts;
}

bool is_loop(std::span<const Point> points) {
  double length = 0;
  for (std::size_t i = 1; i < points.size(); ++i) length += distance(points[i - 1], points[i]);
  return points.size() >= fewest_in_loop && distance(points.front(), points.back()) <= loop_opening * length;
}

bool is_disabled_point(std::string_view comment) {
  Row row;
  return std::ranges::any_of(separators, [&](char separator) {
    split(comment, {separator}, row);
    return row.size() > 1 && row[0].is_number() && row[1].is_number();
  });
}

bool is_section_title(std::string_view text) {
  const std::string line = lower(text.substr(0, compared_length));
  const std::vector<std::string_view> words = words_of(line);
  if (words.empty()) return false;
  if (is_loop_word(words[0]) && words.size() == 2 && all_digits(words[1]) && !contains(line, ",")) return true;
  if (!is_section_word(words[0])) return false;
  const auto is_text = [](std::string_view word) { return is_letter(word[0]); };
  if (words.size() == 1 || contains(line, "=")) return true;
  // A number or a letter says which section it is; a sentence has neither, and a damaged row no further word.
  return (!is_text(words[1]) || words[1].size() == 1) && std::ranges::count_if(words, is_text) > 1;
}

bool is_loop_title(std::string_view text) {
  const std::string line = lower(text.substr(0, compared_length));
  const std::vector<std::string_view> words = words_of(line);
  // "Hole 2" and "bolt hole", but no sentence about one.
  return words.size() <= 3 && std::ranges::any_of(words, is_loop_word);
}

bool announces_blocked_zone(std::string_view text) {
  std::string line = lower(text);
  std::erase(line, ' ');
  return contains(line, "f=block") || contains(line, "datapacking=block");
}

}  // namespace shapespline::reader
