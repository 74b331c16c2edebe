// A loft, step by step: the sections are matched (features, point_match, align), put on shared knots (rows, shared_fit)
// and interpolated along the loft; then the surface is bent to its guides, and a trailing edge is kept from crossing.
#include "shapespline/loft.hpp"

#include "loft/guides.hpp"
#include "loft/hull.hpp"
#include "loft/names.hpp"
#include "loft/point_match.hpp"
#include "loft/review.hpp"
#include "loft/rows.hpp"
#include "loft/thin_edge.hpp"
#include "shape/reshaping.hpp"

namespace shapespline {
namespace detail {
namespace {

/// Curves are held exactly unless that puts the surface between them off by this share of their size.
constexpr double curve_harm = 1e-3;
/// The same for open sections, which bound no volume.
constexpr double sheet_harm = 1e-2;
/// The union of knots is exact, and is kept up to so many spans in all: from closed lists of points, and otherwise.
constexpr std::size_t light_union = 1'000, light_union_otherwise = 20'000;
/// In v: starts that are further apart are reported.
constexpr double same_start = 0.01;

/// Sections on shared knots, and how they got there.
struct Skeleton {
  Rows rows;
  Match match = Match::parameter;
  std::vector<char> reversed;
  std::vector<double> starts;  ///< The share of v at which each has the point that it was given from.
  bool has_tail = false;       ///< The seam is a trailing edge,
  bool blunt = false;          ///< and the last segment its base.
  std::vector<double> guides;  ///< The v of each.
};

double harm_allowed(std::span<const Curve> sections, const LoftOptions& options) {
  return !sections[0].closed() ? sheet_harm : options.match_points ? default_loft_tolerance : curve_harm;
}

Rows exactly(std::span<const Curve> sections, bool align) {
  std::vector<Curve> quartics;
  std::ranges::transform(sections, std::back_inserter(quartics), as_quartics);
  const std::vector<MappedSection> mapped = map_sections(quartics, align);
  return as_hermite(mapped, shared_spans(mapped));
}

/// Point to point, if the counts and corners allow. With `features`, only if `harm` is not exceeded.
std::optional<Skeleton> by_points(std::span<const Curve> sections, const LoftOptions& options, const Matched* features,
                                  std::optional<double> harm) {
  std::optional<PointMatch> match = match_harmonics(sections, options.align, features != nullptr);
  const bool harmonic = match && reshaping_of(options.along) == nullptr && options.guides.empty();
  if (!match && (options.match_points || options.match == Match::points)) {
    match = match_points(sections, options.align, features);
  }
  if (!match) return std::nullopt;
  Skeleton result{.match = Match::points, .blunt = match->ends_in_base};
  Pairing pairing;
  for (std::size_t k = 0; k < sections.size(); ++k) {
    const Polygon& polygon = match->polygons[k];
    result.reversed.push_back(polygon.reversed ? 1 : 0);
    const std::size_t n = polygon.points.size();
    // A section that is reversed starts at the other corner of its base.
    const bool moved =
        polygon.shift != match->polygons[0].shift && !(result.blunt && polygon.reversed && polygon.shift == 1);
    result.starts.push_back(moved && n > 1 ? 0.5 : 0);
    if (!harm) continue;
    std::vector<double>& own = pairing.emplace_back();
    for (const double u : polygon.parameters) own.push_back(features->tracks[k].own(u));
  }
  if (harm && !corresponds(*features, pairing, *harm)) return std::nullopt;
  result.rows = harmonic ? as_terms(match->curves) : exactly(match->curves, false);
  result.has_tail = features != nullptr && features->has_tail && (result.blunt || !features->blunt);
  return result;
}

/// By the sections' own parameters. With `features`, only if that is light and does no harm.
std::optional<Skeleton> by_parameter(std::span<const Curve> sections, const LoftOptions& options,
                                     const Matched* features) {
  const std::size_t light = options.match_points && sections[0].closed() ? light_union : light_union_otherwise;
  std::size_t longest = 0;
  std::vector<Curve> quartics;
  for (const Curve& section : sections) longest = std::max(longest, section.segments());
  if (features != nullptr && options.match_points && (features->has_tail || longest * sections.size() > light))
    return std::nullopt;
  std::ranges::transform(sections, std::back_inserter(quartics), as_quartics);
  const std::vector<MappedSection> mapped = map_sections(quartics, options.align);
  Spans spans = shared_spans(mapped);
  if (features != nullptr && spans.count() > longest && spans.count() * sections.size() > light) return std::nullopt;

  Skeleton result;
  Pairing pairing;
  for (std::size_t k = 0; k < sections.size(); ++k) {
    const Interval domain = mapped[k].curve.domain();
    result.reversed.push_back(mapped[k].reversed ? 1 : 0);
    result.starts.push_back(spans.closed ? mapped[k].to_loft(domain.low) : 0);
    if (features == nullptr) continue;
    std::vector<double>& own = pairing.emplace_back();
    for (const double v : subdivided({0, 1}, 191)) {
      const double u = mapped[k].to_section(v);
      const bool same_way = mapped[k].reversed == features->tracks[k].reversed;
      own.push_back(same_way ? u : domain.high - (u - domain.low));
    }
  }
  if (features != nullptr && !corresponds(*features, pairing, harm_allowed(sections, options))) {
    return std::nullopt;
  }
  result.rows = as_hermite(mapped, std::move(spans));
  return result;
}

Skeleton by_shape(const Matched& features, const LoftOptions& options) {
  Skeleton result{fitted(features, options), Match::shape, {}, {}, features.has_tail, features.blunt};
  for (std::size_t k = 0; k < features.tracks.size(); ++k) {
    const Track& track = features.tracks[k];
    result.reversed.push_back(track.reversed ? 1 : 0);
    result.starts.push_back(features.closed() ? features.v_of(k, track.share(track.curve.domain().low)) : 0);
  }
  for (const std::size_t mark : features.guide_marks) result.guides.push_back(features.marks[mark]);
  return result;
}

/// Finds the v of each guide on rows that were not matched by them. False if one does not keep to one v.
bool place_guides(Skeleton& skeleton, std::span<const Curve> sections, const std::vector<Crossings>& guides) {
  const Rows& rows = skeleton.rows;
  skeleton.guides.resize(guides.size());
  for (std::size_t k = 0; k < sections.size() && !guides.empty(); ++k) {
    const Curve row = curve_of(rows.direction, {rows.entries.line(k).begin(), rows.entries.line(k).end()}, {});
    for (std::size_t g = 0; g < guides.size(); ++g) {
      const Point crossing = sections[k](guides[g].on_sections[k]);
      const auto is_at = [&](double v) {
        return distance(row(v), crossing) <= default_loft_tolerance * sections[k].size();
      };
      if (k == 0) {
        const auto joint = std::ranges::find_if(row.knots(), is_at);
        if (joint == row.knots().end()) return false;
        skeleton.guides[g] = *joint;
      }
      if (!is_at(skeleton.guides[g])) return false;
    }
  }
  std::vector<double> sorted = skeleton.guides;
  std::ranges::sort(sorted);
  return std::ranges::adjacent_find(sorted) == sorted.end();
}

[[noreturn]] void refuse_points(std::span<const Curve> sections, const LoftOptions& options) {
  for (std::size_t k = 1; k < sections.size(); ++k) {
    refuse_if(sections[k].points().size() != sections[0].points().size(), section_name(k, options), " has ",
              counted(sections[k].points().size(), "point"), " and the first has ", sections[0].points().size(),
              ", so they cannot be joined point to point; give them equally many, or match by shape");
  }
  throw InputError(
      "the sections cannot be joined point to point, since their corners, tangents or guides are not at the same "
      "points; match by shape");
}

Skeleton skeleton_of(std::span<const Curve> sections, const std::vector<Crossings>& guides,
                     const LoftOptions& options) {
  if (options.match == Match::parameter) {
    std::optional<Skeleton> exact = by_points(sections, options, nullptr, {});
    return exact ? std::move(*exact) : *by_parameter(sections, options, nullptr);
  }
  std::vector<std::vector<double>> crossings;
  for (const Crossings& guide : guides) crossings.push_back(guide.on_sections);
  const Matched features = match_features(sections, crossings, options);
  if (options.match == Match::shape) return by_shape(features, options);

  // Control points are not on their curves: they are the designer's own matching.
  const auto on_control = [](const Curve& c) { return data_of(c).recipe && data_of(c).recipe->control; };
  const bool as_given = options.match == Match::points || std::ranges::any_of(sections, on_control);
  const double harm = harm_allowed(sections, options);
  std::optional<Skeleton> exact =
      by_points(sections, options, &features, as_given ? std::nullopt : std::optional(harm));
  if (exact && place_guides(*exact, sections, guides)) return std::move(*exact);
  if (options.match == Match::points) refuse_points(sections, options);
  if (guides.empty() && !options.tolerance) {
    if ((exact = by_parameter(sections, options, &features))) return std::move(*exact);
  }
  return by_shape(features, options);
}

void check_counts(std::size_t sections, std::size_t points, LoftOptions& options) {
  const std::size_t count = sections + (options.first_apex ? 1 : 0) + (options.last_apex ? 1 : 0);
  refuse_if(sections == 0 || count < 2, "a loft needs at least 2 sections, and got ", count);
  refuse_if(!options.along.given_tangents.empty(), "a loft takes no given tangents along it; use its end tangents");
  if (options.tolerance) check_positive(*options.tolerance, "tolerance");
  const bool asks_more = options.tolerance || !options.guides.empty() || options.mirror;
  if (!options.match) options.match = asks_more ? Match::automatic : Match::parameter;
  if (options.match == Match::parameter) {
    refuse_if(asks_more, "a tolerance, guides and mirror do not apply to match parameter; leave it at auto");
    return;
  }
  refuse_if(options.match == Match::points && options.tolerance && options.guides.empty(),
            "a tolerance does not apply to match points, which is exact; leave out one of them");
  check_loft_size(count, points, options.guides.size());
}

void check_sections(std::span<const Curve> sections, const LoftOptions& options) {
  std::vector<std::vector<Point>> outlines;
  if (options.first_apex) outlines.push_back({*options.first_apex});
  for (std::size_t k = 0; k < sections.size(); ++k) {
    const Curve& section = sections[k];
    refuse_if(section.closed() != sections[0].closed(), section_name(k, options),
              section.closed() ? " is closed" : " is open", " and the one before is not; close all of them or none");
    refuse_if(options.tolerance && *options.tolerance < same_point * section.size(), "a tolerance of ",
              options.tolerance.value_or(0), " is below the rounding of ", section_name(k, options),
              "; give a larger one");
    outlines.push_back(section.evaluate(subdivided(section.knots(), 1 + 16 / section.segments())));
  }
  if (options.last_apex) outlines.push_back({*options.last_apex});
  if (options.match != Match::parameter) check_section_order(outlines, options);
}

LoftNotes notes_of(const Skeleton& skeleton, std::span<const Curve> sections, const LoftOptions& options) {
  LoftNotes notes{static_cast<std::size_t>(skeleton.match), skeleton.rows.max_error};
  notes.cannot_overshoot = options.along.no_overshoot;
  for (std::size_t k = 0; k < sections.size(); ++k) {
    if (skeleton.reversed[k] != 0) notes.reversed.push_back(section_number(k, options));
    const double shift = skeleton.starts[k] - skeleton.starts[0];
    if (std::abs(shift - std::round(shift)) > same_start) notes.restarted.push_back(section_number(k, options));
  }
  if (!sections[0].closed() || options.along.closed || options.along.control) return notes;
  if (!options.first_apex && !plane_of(sections.front()))
    notes.off_plane[0] = off_plane_by_rounding(sections.front().points());
  if (!options.last_apex && !plane_of(sections.back()))
    notes.off_plane[1] = off_plane_by_rounding(sections.back().points());
  return notes;
}

}  // namespace
}  // namespace detail

Surface loft(std::span<const Curve> sections, const LoftOptions& given) {
  using namespace detail;
  LoftOptions options = given;
  std::size_t points = 0;
  for (const Curve& section : sections) points += section.points().size();
  check_counts(sections.size(), points, options);
  if (options.mirror) return hull(sections, options);
  check_sections(sections, options);
  const std::vector<Crossings> guides = cross_guides(sections, options);
  Skeleton skeleton = skeleton_of(sections, guides, options);
  LoftNotes notes = notes_of(skeleton, sections, options);
  if (options.first_apex) add_apex(skeleton.rows, *options.first_apex, true);
  if (options.last_apex) add_apex(skeleton.rows, *options.last_apex, false);

  std::vector<std::size_t> kept;
  SurfaceData data = through(skeleton.rows, options.along, kept);
  if (skeleton.has_tail) keep_sides_apart(data, skeleton.blunt);
  const CurveOptions& along = options.along;
  if (!guides.empty()) {
    const double least = std::ranges::min(sections, {}, &Curve::size).size();
    const double tolerance = options.tolerance.value_or(default_loft_tolerance * least);
    notes.max_error = std::max(notes.max_error, hold_guides(data, guides, skeleton.guides, skeleton.blunt, tolerance));
    if (skeleton.has_tail) keep_sides_apart(data, skeleton.blunt);
  } else if (options.match != Match::parameter && !along.control && !along.start_tangent && !along.end_tangent) {
    warn_of_swelling(data, kept, options);
  }
  data.warnings = loft_warnings(sections, data.warnings, options);
  data.loft = std::move(notes);
  data.fewest_knots = skeleton.match == Match::shape;
  if (skeleton.blunt) note_base(data);
  return finish(std::move(data));
}

Surface loft(const std::vector<std::vector<Point>>& sections, const CurveOptions& section, LoftOptions options) {
  options.match_points = true;
  options.match = options.match.value_or(Match::automatic);
  std::vector<Curve> curves;
  for (std::size_t k = 0; k < sections.size(); ++k) {
    if ((k == 0 || k + 1 == sections.size()) && !sections[k].empty() && bounds(sections[k]).diagonal() == 0) {
      (k == 0 ? options.first_apex : options.last_apex) = sections[k][0];
      continue;
    }
    try {
      curves.push_back(curve(sections[k], section));
    } catch (const InputError& error) {
      throw InputError(detail::numbered("section", k, options.places) + ": " + error.what());
    }
  }
  return loft(curves, options);
}

std::optional<LoftReport> loft_report(const Surface& surface) {
  const std::optional<detail::LoftNotes>& notes = detail::data_of(surface).loft;
  if (!notes) return std::nullopt;
  return LoftReport{static_cast<Match>(notes->match), notes->max_error, std::ranges::max(notes->off_plane),
                    notes->reversed, notes->restarted};
}

}  // namespace shapespline
