#include <climits>
#include <vector>

#include <lambda_at/ring/big_int.hpp>
#include <lambda_at/ring/detail/arithmetic.hpp>
#include <lambda_at/ring/detail/residues.hpp>
#include <lambda_at/ring/int64.hpp>
#include <lambda_at/ring/integers.hpp>
#include <lambda_at/ring/rationals.hpp>
#include <lambda_at/ring/zp.hpp>

#include "support/catch.hpp"
#include "support/random.hpp"

using namespace lambda_at;

namespace {

const std::vector<std::int64_t> small_numbers{0, 1, -1, 2, -2, 3, 6, -7, 10, 91, -1000, 65537};

std::vector<std::int64_t> extreme_numbers() {
  std::vector<std::int64_t> numbers{0, 1, -1, 2, -3, INT64_MAX, INT64_MIN, INT64_MIN + 1};
  for (const int bits : {31, 32, 62}) {
    for (const int step : {-1, 0, 1}) {
      numbers.push_back((std::int64_t{1} << bits) + step);
      numbers.push_back(-numbers.back());
    }
  }
  return numbers;
}

template <CoefficientRing Ring>
void check_laws(const Ring& ring, const std::vector<std::int64_t>& numbers) {
  using Element = ElementOf<Ring>;
  std::vector<Element> elements;
  for (const std::int64_t n : numbers) elements.push_back(ring.from_integer(n));
  const Element one = ring.from_integer(1);
  REQUIRE((ring.from_integer(0) == Element{}));
  for (const Element& a : elements) {
    INFO("a = " << ring.to_string(a));
    REQUIRE((ring.add(a, ring.negate(a)) == Element{}));
    REQUIRE((ring.multiply(a, one) == a));
    if (ring.is_unit(a)) REQUIRE((ring.multiply(a, ring.inverse(a)) == one));
    if constexpr (Field<Ring>) REQUIRE(ring.is_unit(a) == (a != Element{}));
    for (const Element& b : elements) {
      INFO("b = " << ring.to_string(b));
      REQUIRE((ring.add(a, b) == ring.add(b, a)));
      REQUIRE((ring.multiply(a, b) == ring.multiply(b, a)));
      if (b != Element{}) {
        REQUIRE(detail::is_smaller(ring, detail::remainder(ring, a, b), b));
        const auto m = detail::bezout(ring, a, b);
        const auto dot = [&](auto& w, auto& x, auto& y, auto& z) {
          return ring.add(ring.multiply(w, x), ring.multiply(y, z));
        };
        const Element minus_c = ring.negate(m.c);
        REQUIRE(
            (detail::normalized(ring, dot(m.a, a, m.b, b)) == detail::common_divisor(ring, a, b)));
        REQUIRE((dot(m.c, a, m.d, b) == Element{}));
        REQUIRE((dot(m.a, m.d, m.b, minus_c) == one));
      }
      bool laws_hold = true;
      for (const Element& c : elements) {
        Element fused = c;
        detail::add_product(ring, fused, a, b);
        laws_hold &=
            fused == ring.add(c, ring.multiply(a, b)) &&
            ring.add(ring.add(a, b), c) == ring.add(a, ring.add(b, c)) &&
            ring.multiply(ring.multiply(a, b), c) == ring.multiply(a, ring.multiply(b, c)) &&
            ring.multiply(a, ring.add(b, c)) == ring.add(ring.multiply(a, b), ring.multiply(a, c));
      }
      REQUIRE(laws_hold);
    }
  }
}

struct NoProduct {
  using Element = int;
  int from_integer(std::int64_t) const;
  int add(int, int) const;
};
static_assert(!CoefficientRing<NoProduct> && !Field<Integers> && !IntegerRing<Zp>);

}  // namespace

TEST_CASE("every ring obeys the laws") {
  check_laws(Int64(), small_numbers);
  for (const auto& numbers : {small_numbers, extreme_numbers()}) {
    check_laws(Integers(), numbers);
    check_laws(BigInt(), numbers);
    check_laws(Rationals(), numbers);
    for (const std::int64_t p : {2L, 3L, 2147483647L, 4294967311L, 9223372036854775783L})
      check_laws(Zp(p), numbers);
    check_laws(detail::Residues{Integer::parse("618970019642690137449562111")}, numbers);
  }
}

TEST_CASE("Int64 throws rather than wrap") {
  const Int64 ring;
  CHECK_THROWS_AS(ring.add(INT64_MAX, 1), OverflowError);
  CHECK_THROWS_AS(ring.add(INT64_MIN, -1), OverflowError);
  CHECK_THROWS_AS(ring.negate(INT64_MIN), OverflowError);
  CHECK_THROWS_AS(ring.quotient(INT64_MIN, -1), OverflowError);
  CHECK_THROWS_WITH(ring.multiply(1L << 32, 1L << 31), mentions("4294967296 * 2147483648"));
  CHECK(ring.is_smaller(INT64_MAX, INT64_MIN));
  CHECK(ring.quotient(INT64_MIN, INT64_MAX) == -1);
}

TEST_CASE("Zp refuses what is not a prime below 2^63, by name") {
  const std::string modulus =
      GENERATE("0", "1", "-3", "91", "3215031751", "3825123056546413051", "9223372036854775837");
  CHECK_THROWS_WITH(Zp(Integer::parse(modulus)), mentions(modulus + " is not one"));
}

TEST_CASE("Integer agrees with GMP across the edge of a word") {
  const BigInt big;
  std::vector<BigInt::Element> values;
  for (const std::int64_t n : extreme_numbers()) {
    values.emplace_back(n);
    values.push_back(values.back() * values.back() * n + 1);
  }
  for (const auto& x : values) {
    const Integer a = Integer::parse(x.str());
    REQUIRE(a.to_string() == x.str());
    REQUIRE(detail::from_big_integer(big, a) == x);
    REQUIRE(std::abs(a.to_double() - x.convert_to<double>()) <= 1e-15 * std::abs(a.to_double()));
    for (const auto& y : values) {
      const Integer b = big.to_integer(y);
      REQUIRE(a + b == big.to_integer(x + y));
      REQUIRE(a - b == big.to_integer(x - y));
      REQUIRE(a * b == big.to_integer(x * y));
      REQUIRE(gcd(a, b) == big.to_integer(gcd(x, y)));
      REQUIRE((a < b) == (x < y));
      if (b == 0) continue;
      REQUIRE(a / b == big.to_integer(x / y));
      REQUIRE(a % b == big.to_integer(x % y));
    }
    Integer aliased = a;
    aliased.add_product(aliased, aliased);
    REQUIRE(aliased == a + a * a);
  }
  CHECK(Integer(UINT64_MAX).to_string() == "18446744073709551615");
  CHECK_THROWS_AS(Integer(UINT64_MAX).to_int64(), OverflowError);
  CHECK_THROWS_AS(Integer(1) / 0, InputError);
  for (const char* text : {"", "-", "1.5", "1 2", "0x10"})
    CHECK_THROWS_AS(Integer::parse(text), InputError);
}
