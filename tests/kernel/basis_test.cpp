#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(basis_suite)

using namespace shapespline;
using namespace support;

BOOST_AUTO_TEST_CASE(each_basis_is_its_papers) {
  for (const double t : spread({0, 1}, 20)) {
    for (const double p : {-2.0, 0.0, 0.3, 0.41, 1.5}) {
      for (std::size_t i = 0; i < 4; ++i) {
        CHECK_NEAR(catmull_rom_basis(p, t)[i], paper_catmull_rom(p, t)[i], 4e-15);
        CHECK_NEAR(eh_basis(p, 1 - p, t)[i], paper_eh(p, 1 - p, t)[i], 4e-15);
        CHECK_NEAR(alpha_b_basis(p, t)[i], paper_alpha_b(p, t)[i], 1e-14);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(derivatives_are_those_of_the_order_below) {
  constexpr double h = 1e-5;
  const auto check = [&](auto basis) {
    for (int order = 1; order <= 3; ++order) {
      for (std::size_t i = 0; i < 4; ++i) {
        CHECK_NEAR(basis(0.3, order)[i], (basis(0.3 + h, order - 1)[i] - basis(0.3 - h, order - 1)[i]) / (2 * h), 1e-7);
      }
    }
  };
  check([](double t, int order) { return catmull_rom_basis(1.3, t, order); });
  check([](double t, int order) { return eh_basis(0.7, -2, t, order); });
  check([](double t, int order) { return alpha_b_basis(0.44, t, order); });
}

BOOST_AUTO_TEST_CASE(point_weights_sum_to_one_and_are_symmetric) {
  for (const double t : spread({0, 1}, 16)) {
    for (const auto basis : {catmull_rom_basis, alpha_b_basis}) {
      const Weights w = basis(0.42, t, 0);
      CHECK_NEAR(w[0] + w[1] + w[2] + w[3], 1, 1e-15);
      for (std::size_t i = 0; i < 4; ++i) CHECK_NEAR(w[i], basis(0.42, 1 - t, 0)[3 - i], 2e-15);
    }
    // For EH, that holds for its two points only, and reversal changes the sign of λ.
    const Weights w = eh_basis(1.5, -0.7, t);
    const Weights back = eh_basis(-1.5, -0.7, 1 - t);
    CHECK_NEAR(w[0] + w[1], 1, 1e-15);
    CHECK_NEAR(w[0], back[1], 2e-15);
    CHECK_NEAR(w[2], -back[3], 2e-15);
  }
}

BOOST_AUTO_TEST_CASE(alpha_b_is_non_negative_exactly_from_three_tenths_to_a_half) {
  const auto least = [](double alpha) {
    double value = 1;
    for (const double t : spread({0, 1}, 400)) value = std::min(value, std::ranges::min(alpha_b_basis(alpha, t)));
    return value;
  };
  for (const double alpha : spread({0.3, 0.5}, 10)) BOOST_CHECK_LE(-1e-15, least(alpha));
  BOOST_CHECK_LE(least(0.295), -1e-7);
  BOOST_CHECK_LE(least(0.505), -1e-7);
}

BOOST_AUTO_TEST_CASE(zero_parameters_give_the_classic_cubics) {
  for (const double t : spread({0, 1}, 10)) {
    const double s = 1 - t;
    const Weights hermite{s * s * (1 + 2 * t), t * t * (3 - 2 * t), t * s * s, -t * t * s};
    const Weights cubic{-t * s * s / 2, (2 - 5 * t * t + 3 * t * t * t) / 2, (t + 4 * t * t - 3 * t * t * t) / 2,
                        -t * t * s / 2};
    for (std::size_t i = 0; i < 4; ++i) {
      CHECK_NEAR(eh_basis(0, 0, t)[i], hermite[i], 1e-15);
      CHECK_NEAR(catmull_rom_basis(0, t)[i], cubic[i], 1e-15);
    }
  }
}

BOOST_AUTO_TEST_CASE(bad_arguments_are_refused) {
  CHECK_THROWS(eh_basis(0, 0, 1.5), InputError, "0 to 1");
  CHECK_THROWS(alpha_b_basis(0.4, 0.5, 4), InputError, "order");
}

BOOST_AUTO_TEST_SUITE_END()
