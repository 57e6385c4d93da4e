#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <exception>
#include <memory>
#include <optional>
#include <vector>

namespace surd {

struct Interval;

/// The fields K0 = Q and Kj = Kj-1(sqrt(rj)), where each radicand rj is positive and is not a square in
/// Kj-1. So 1 and sqrt(rj) are a basis of Kj over Kj-1, every number has exactly one form, and a number is
/// 0 or rational only if it is written so.
class Tower {
 public:
  struct Node;
  using Element = std::shared_ptr<const Node>;

  /// At level 0, `rational`. At level j, `plain` + `factor` * sqrt(rj): both lie at lower levels, and
  /// `factor` is not 0.
  struct Node {
    std::size_t level = 0;
    mpq_class rational;
    Element plain;
    Element factor;

    bool is_zero() const { return level == 0 && rational == 0; }
  };

  /// Thrown when the effort is used up. The tower is of no use after that.
  struct Exhausted : std::exception {};

  /// `effort` bounds time and memory: it counts about one for each machine word that is computed.
  explicit Tower(std::size_t effort);

  Element constant(mpq_class value);
  Element add(const Element& x, const Element& y);
  Element subtract(const Element& x, const Element& y);
  Element multiply(const Element& x, const Element& y);
  /// `y` is not 0.
  Element divide(const Element& x, const Element& y);
  /// The positive root of a positive number. It adds a level if the root is not in the tower yet.
  Element root(const Element& x);

  /// Its coefficients are integers with no small square as a common factor.
  const Element& radicand(std::size_t level) const { return radicands_.at(level - 1); }

  static bool same(const Element& x, const Element& y);

 private:
  void spend(std::size_t effort);
  Element join(std::size_t level, Element plain, Element factor);
  Element scale(const Element& x, const mpq_class& by);
  Element norm(const Element& x);
  std::optional<Element> find_root(const Element& x, std::size_t level);
  std::optional<Element> denest(const Element& x);
  bool lacks_root(const mpq_class& x, std::size_t level);
  Element extend(const Element& x);
  int sign(const Element& x);
  Interval enclose(const Element& x, const std::vector<Interval>& roots, long precision);

  std::size_t effort_;
  Element zero_;
  std::vector<Element> radicands_;
  /// Entry j is r1 * ... * rj, for as long as the radicands are integers.
  std::vector<mpz_class> products_{1};
};

/// The square root of a rational, if it is rational.
std::optional<mpq_class> rational_root(const mpq_class& value);

/// Divides the squares that are cheap to find out of a positive integer, and returns the root of their
/// product: 12 becomes 3 and gives 2.
mpz_class extract_square(mpz_class& value);

}  // namespace surd
