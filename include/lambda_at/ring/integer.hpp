#pragma once

#include <gmp.h>

#include <compare>
#include <concepts>
#include <cstdint>
#include <cstring>
#include <iosfwd>
#include <limits>
#include <new>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/base/error.hpp>

namespace lambda_at {

/// An integer of any size, with the usual operators. It is one machine word while it fits in 63
/// bits, and goes to GMP and back as it grows and shrinks.
// The paths for words are forced inline: in a large source file, GCC runs out of its budget for
// inlining and makes each of them a call. The slow ones are kept out, which shortens compiling.
class Integer {
  static_assert(sizeof(long) == 8 && GMP_NUMB_BITS == 64, "LambdaAT needs an LP64 platform");

 public:
  /// Zero.
  Integer() = default;

  /// Any built-in integer converts.
  template <std::integral T>
  [[gnu::always_inline]] Integer(T value) {  // NOLINT(google-explicit-constructor)
    static_assert(sizeof(T) <= 8, "an integer wider than 64 bits must be given as text");
    if (!__builtin_mul_overflow(+value, 2, &word_)) return;
    word_ = 0;
    if constexpr (std::is_signed_v<T>) {
      assign([value](mpz_ptr result) { mpz_set_si(result, value); });
    } else {
      assign([value](mpz_ptr result) { mpz_set_ui(result, value); });
    }
  }

  /// Reads decimal digits with an optional sign. Throws InputError for any other text.
  static Integer parse(std::string_view text) {
    const bool negative = text.starts_with('-');
    const std::string digits(text.substr(negative || text.starts_with('+') ? 1 : 0));
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos) {
      throw InputError("\"" + std::string(text) + "\" is not an integer");
    }
    const Integer value = from_gmp([&](mpz_ptr out) { mpz_set_str(out, digits.c_str(), 10); });
    return negative ? -value : value;
  }

  /// The integer that `compute(mpz_ptr)` stores in its argument.
  template <class Compute>
  static Integer from_gmp(Compute compute) {
    Integer result;
    result.assign(compute);
    return result;
  }

  /// A read-only `mpz_srcptr` for an Integer, which must outlive it.
  class Gmp {
   public:
    /// Allocates nothing.
    [[gnu::always_inline]] explicit Gmp(const Integer& value) : Gmp(value.word_) {}
    Gmp(const Gmp&) = delete;
    Gmp& operator=(const Gmp&) = delete;
    /// For passing to GMP's functions.
    operator mpz_srcptr() const { return number_; }  // NOLINT(google-explicit-constructor)

   private:
    friend class Integer;

    [[gnu::always_inline]] explicit Gmp(std::int64_t word)
        : number_((word & 1) == 0 ? &view_ : big(word)) {
      const std::int64_t n = word >> 1;
      limb_ = static_cast<mp_limb_t>(n < 0 ? -n : n);
      view_._mp_size = (n > 0) - (n < 0);
    }

    mp_limb_t limb_ = 0;
    __mpz_struct view_{0, 0, &limb_};
    mpz_srcptr number_;
  };

  /// @name Copying and moving
  /// @{

  /// A moved-from Integer holds some valid value.
  [[gnu::always_inline]] Integer(const Integer& other)
      : word_(other.is_small() ? other.word_ : clone(other.word_)) {}
  [[gnu::always_inline]] Integer(Integer&& other) noexcept : word_(std::exchange(other.word_, 0)) {}
  [[gnu::always_inline]] Integer& operator=(const Integer& other) {
    if (both_small(*this, other)) [[likely]] {
      word_ = other.word_;
    } else {
      assign_big(other);
    }
    return *this;
  }
  [[gnu::always_inline]] Integer& operator=(Integer&& other) noexcept {
    const std::int64_t old = std::exchange(word_, std::exchange(other.word_, 0));
    if ((old & 1) != 0) [[unlikely]]
      release(old);
    return *this;
  }
  [[gnu::always_inline]] ~Integer() {
    if (!is_small()) [[unlikely]]
      release(word_);
  }
  /// @}

  /// -1, 0 or 1.
  [[gnu::always_inline]] int sign() const {
    return is_small() ? (word_ > 0) - (word_ < 0) : mpz_sgn(big());
  }

  /// Whether it is 0.
  [[gnu::always_inline]] bool is_zero() const { return word_ == 0; }

  /// Whether it is 1 or -1.
  [[gnu::always_inline]] bool is_unit() const { return word_ == 2 || word_ == -2; }

  /// Whether `to_int64` succeeds.
  bool fits_int64() const { return is_small() || mpz_fits_slong_p(big()) != 0; }

  /// Throws OverflowError if the value does not fit.
  std::int64_t to_int64() const {
    if (is_small()) return small();
    if (!fits_int64()) throw OverflowError(to_string() + " does not fit in 64 bits");
    return mpz_get_si(big());
  }

  /// A nearby double, or an infinity.
  [[gnu::always_inline]] double to_double() const {
    return is_small() ? static_cast<double>(small()) : big_to_double();
  }

  /// The number of binary digits of the absolute value; 1 for zero.
  std::size_t bit_count() const { return mpz_sizeinbase(Gmp(*this), 2); }

  /// Decimal digits, after a minus sign if negative.
  [[gnu::noinline]] std::string to_string() const {
    if (is_small()) return std::to_string(small());
    std::string text(mpz_sizeinbase(big(), 10) + 2, '\0');
    mpz_get_str(text.data(), 10, big());
    text.resize(std::strlen(text.c_str()));
    return text;
  }

  /// Adds a b without a temporary.
  [[gnu::always_inline]] void add_product(const Integer& a, const Integer& b) {
    std::int64_t product = 0;
    std::int64_t sum = 0;
    if (((word_ | a.word_ | b.word_) & 1) == 0 &&
        !__builtin_mul_overflow(a.small(), b.word_, &product) &&
        !__builtin_add_overflow(word_, product, &sum)) [[likely]] {
      word_ = sum;
    } else {
      add_big_product(a, b);
    }
  }

  /// @name Arithmetic
  /// @{

  /// Division rounds toward zero, as for `int`, and throws InputError on a zero divisor.
  [[gnu::always_inline]] friend Integer operator+(const Integer& a, const Integer& b) {
    std::int64_t sum = 0;
    if (both_small(a, b) && !__builtin_add_overflow(a.word_, b.word_, &sum)) [[likely]] {
      return from_even(sum);
    }
    return with_gmp(mpz_add, a, b);
  }
  [[gnu::always_inline]] friend Integer operator-(const Integer& a, const Integer& b) {
    std::int64_t difference = 0;
    if (both_small(a, b) && !__builtin_sub_overflow(a.word_, b.word_, &difference)) [[likely]] {
      return from_even(difference);
    }
    return with_gmp(mpz_sub, a, b);
  }
  [[gnu::always_inline]] friend Integer operator*(const Integer& a, const Integer& b) {
    std::int64_t product = 0;
    if (both_small(a, b) && !__builtin_mul_overflow(a.small(), b.word_, &product)) [[likely]] {
      return from_even(product);
    }
    return with_gmp(mpz_mul, a, b);
  }
  [[gnu::noinline]] friend Integer operator/(const Integer& a, const Integer& b) {
    b.require_nonzero();
    return both_small(a, b) ? Integer(a.small() / b.small()) : with_gmp(mpz_tdiv_q, a, b);
  }
  [[gnu::noinline]] friend Integer operator%(const Integer& a, const Integer& b) {
    b.require_nonzero();
    return both_small(a, b) ? from_word(a.word_ % b.word_) : with_gmp(mpz_tdiv_r, a, b);
  }
  [[gnu::always_inline]] friend Integer operator-(const Integer& a) { return Integer() - a; }
  Integer& operator+=(const Integer& b) { return *this = *this + b; }
  Integer& operator-=(const Integer& b) { return *this = *this - b; }
  Integer& operator*=(const Integer& b) { return *this = *this * b; }
  Integer& operator/=(const Integer& b) { return *this = *this / b; }
  Integer& operator%=(const Integer& b) { return *this = *this % b; }
  friend Integer abs(const Integer& a) { return a.sign() < 0 ? -a : a; }
  [[gnu::noinline]] friend Integer gcd(const Integer& a, const Integer& b) {
    return both_small(a, b) ? Integer(std::gcd(a.small(), b.small())) : with_gmp(mpz_gcd, a, b);
  }
  friend Integer lcm(const Integer& a, const Integer& b) { return with_gmp(mpz_lcm, a, b); }
  /// @}

  /// @name Comparing and printing
  /// @{

  /// As usual.
  [[gnu::always_inline]] friend bool operator==(const Integer& a, const Integer& b) {
    return a.word_ == b.word_ || ((a.word_ & b.word_ & 1) != 0 && mpz_cmp(a.big(), b.big()) == 0);
  }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return both_small(a, b) ? a.word_ <=> b.word_ : compare_big(a, b) <=> 0;
  }
  template <class Traits>
  friend std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out,
                                                      const Integer& a) {
    return out << a.to_string();
  }
  /// @}

 private:
  [[gnu::always_inline]] static bool both_small(const Integer& a, const Integer& b) {
    return ((a.word_ | b.word_) & 1) == 0;
  }
  [[gnu::always_inline]] bool is_small() const { return (word_ & 1) == 0; }
  [[gnu::always_inline]] std::int64_t small() const { return word_ >> 1; }
  [[gnu::always_inline]] static mpz_ptr big(std::int64_t word) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the tagged word is the point of this class
    return reinterpret_cast<mpz_ptr>(word - 1);
  }
  [[gnu::always_inline]] mpz_ptr big() const { return big(word_); }

  [[gnu::always_inline]] static Integer from_word(std::int64_t word) {
    Integer result;
    result.word_ = word;
    return result;
  }

  /// Telling the compiler that it is small removes the checks that follow.
  [[gnu::always_inline]] static Integer from_even(std::int64_t word) {
    if ((word & 1) != 0) __builtin_unreachable();
    return from_word(word);
  }

  void require_nonzero() const {
    if (word_ == 0) throw InputError("division by zero");
  }

  [[gnu::noinline]] static int compare_big(const Integer& a, const Integer& b) {
    return mpz_cmp(Gmp(a), Gmp(b));
  }

  [[gnu::noinline]] double big_to_double() const {
    const auto size = static_cast<mp_size_t>(mpz_size(big()));
    double value = static_cast<double>(mpz_getlimbn(big(), size - 1));
    if (size > 1) value = value * 0x1p64 + static_cast<double>(mpz_getlimbn(big(), size - 2));
    for (mp_size_t i = 2; i < size && i < 17; ++i) value *= 0x1p64;
    return mpz_sgn(big()) * value;
  }

  // The slow paths take words, not references, so that the quick ones can stay in registers.
  [[gnu::noinline]] static std::int64_t clone(std::int64_t word) {
    auto* const copy = new __mpz_struct;
    mpz_init_set(copy, big(word));
    return reinterpret_cast<std::int64_t>(copy) + 1;
  }

  [[gnu::noinline]] void assign_big(const Integer& other) { *this = Integer(other); }

  [[gnu::noinline]] static void release(std::int64_t word) noexcept {
    mpz_clear(big(word));
    delete big(word);
  }

  /// Lets `compute` change the value as a GMP number, then goes back to a word if it fits one.
  template <class Compute>
  [[gnu::noinline]] void assign(Compute compute) {
    grow();
    try {
      compute(big());
    } catch (const std::bad_alloc&) {
      // GMP may have freed the digits without saying so. See `throw_when_gmp_runs_out`.
      delete big(std::exchange(word_, 0));
      throw;
    }
    if (mpz_size(big()) <= 1) shrink();
  }

  [[gnu::always_inline]] void grow() {
    if (is_small()) {
      auto* const grown = new __mpz_struct;
      word_ == 0 ? mpz_init(grown) : mpz_init_set_si(grown, small());
      word_ = reinterpret_cast<std::int64_t>(grown) + 1;
    }
  }

  [[gnu::noinline]] void shrink() {
    std::int64_t word = 0;
    if (mpz_fits_slong_p(big()) != 0 && !__builtin_mul_overflow(mpz_get_si(big()), 2, &word)) {
      release(word_);
      word_ = word;
    }
  }

  using Operation = void (*)(mpz_ptr, mpz_srcptr, mpz_srcptr);

  [[gnu::noinline]] static std::int64_t operate(Operation operation, std::int64_t a,
                                                std::int64_t b) {
    Integer result = from_gmp([&](mpz_ptr out) { operation(out, Gmp(a), Gmp(b)); });
    return std::exchange(result.word_, 0);
  }

  [[gnu::always_inline]] static Integer with_gmp(Operation operation, const Integer& a,
                                                 const Integer& b) {
    return from_word(operate(operation, a.word_, b.word_));
  }

  [[gnu::noinline]] void add_big_product(const Integer& a, const Integer& b) {
    if (this == &a || this == &b) {
      *this += a * b;
    } else {
      assign([&](mpz_ptr result) { mpz_addmul(result, Gmp(a), Gmp(b)); });
    }
  }

  // Twice the value, or one more than the address of a GMP number too large for that.
  std::int64_t word_ = 0;
};

}  // namespace lambda_at
