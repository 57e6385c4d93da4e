#include "eval/radical.hpp"

#include <algorithm>
#include <tuple>

#include "eval/normal_form.hpp"
#include "eval/real_node.hpp"

namespace surd {
namespace {

using Kind = RealNode::Kind;

constexpr std::size_t kLongest = 240;
constexpr std::size_t kEffort = std::size_t{1} << 22U;

/// Writes elements of a tower. A text that comes out longer than kLongest may be incomplete.
class TowerText {
 public:
  explicit TowerText(const Tower& tower) : tower_(tower) {}

  std::string of(const Tower::Element& x) {
    std::vector<Summand> summands;
    collect(x, {}, summands);
    std::sort(summands.begin(), summands.end(), [](const Summand& a, const Summand& b) {
      return std::tie(a.nested, a.radicand) < std::tie(b.nested, b.radicand);
    });
    // sqrt(2) - 1 reads better than -1 + sqrt(2).
    const auto positive =
        std::find_if(summands.begin(), summands.end(), [](const Summand& s) { return s.coefficient > 0; });
    if (positive != summands.end()) std::rotate(summands.begin(), positive, positive + 1);

    mpz_class bottom = 1;
    for (const Summand& summand : summands) bottom = lcm(bottom, summand.coefficient.get_den());
    std::string text;
    for (const Summand& summand : summands) {
      if (text.size() > kLongest) return text;
      const bool negative = summand.coefficient < 0;
      text += text.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
      text += product(abs(summand.coefficient) * bottom, summand);
    }
    if (bottom == 1) return text;
    return (summands.size() > 1 ? "(" + text + ")" : text) + "/" + bottom.get_str();
  }

 private:
  /// coefficient * sqrt(radicand) * the roots of the levels in `nested`.
  struct Summand {
    mpq_class coefficient;
    mpz_class radicand = 1;
    std::vector<std::size_t> nested;
  };

  void collect(const Tower::Element& x, Summand roots, std::vector<Summand>& summands) {
    if (x->is_zero() || summands.size() > kLongest) return;
    if (x->level == 0) {
      roots.coefficient = x->rational * extract_square(roots.radicand);
      summands.push_back(std::move(roots));
      return;
    }
    collect(x->plain, roots, summands);
    const Tower::Element& radicand = tower_.radicand(x->level);
    if (radicand->level == 0) {
      roots.radicand *= radicand->rational.get_num();
    } else {
      roots.nested.insert(roots.nested.begin(), x->level);
    }
    collect(x->factor, std::move(roots), summands);
  }

  std::string product(const mpq_class& count, const Summand& summand) {
    std::string text = count == 1 ? "" : "*" + count.get_str();
    if (summand.radicand != 1) text += "*sqrt(" + summand.radicand.get_str() + ")";
    for (const std::size_t level : summand.nested) {
      // Each root takes several characters, so this many are too long already.
      if (++roots_ > kLongest) return std::string(kLongest + 1, '?');
      text += "*sqrt(" + of(tower_.radicand(level)) + ")";
    }
    return text.empty() ? "1" : text.substr(1);
  }

  const Tower& tower_;
  std::size_t roots_ = 0;
};

enum class Binding { Sum, Product, Atom };

Binding binding_of(const RealNode& node) {
  if (node.kind == Kind::Add || node.kind == Kind::Sub || node.rational < 0) return Binding::Sum;
  if (node.kind == Kind::Mul || node.kind == Kind::Div || node.rational.get_den() != 1) {
    return Binding::Product;
  }
  return Binding::Atom;
}

/// Appends the operations of a dag, until the text is longer than kLongest.
void write(const RealNode& node, Binding needed, std::string& text) {
  if (text.size() > kLongest) return;
  const bool bracketed = binding_of(node) < needed;
  const auto infix = [&](Binding left, const char* symbol, Binding right) {
    write(*node.left, left, text);
    text += symbol;
    write(*node.right, right, text);
  };
  if (bracketed) text += '(';
  switch (node.kind) {
    case Kind::Rational: text += node.rational.get_str(); break;
    case Kind::Add: infix(Binding::Sum, " + ", Binding::Product); break;
    case Kind::Sub: infix(Binding::Sum, " - ", Binding::Product); break;
    case Kind::Mul: infix(Binding::Product, "*", Binding::Atom); break;
    case Kind::Div: infix(Binding::Product, "/", Binding::Atom); break;
    case Kind::Sqrt:
      text += "sqrt(";
      write(*node.left, Binding::Sum, text);
      text += ')';
      break;
  }
  if (bracketed) text += ')';
}

Tower::Element cheap_normal_form(Tower& tower, const Real& number) {
  try {
    return normal_form(tower, number.node());
  } catch (const Tower::Exhausted&) {
    return nullptr;
  }
}

}  // namespace

Real simplified(const Real& number) {
  if (number.rational() != nullptr) return number;
  Tower tower(kEffort);
  const Tower::Element element = cheap_normal_form(tower, number);
  return element && element->level == 0 ? Real(element->rational) : number;
}

std::optional<std::string> radical_text(const Real& number) {
  Tower tower(kEffort);
  if (const Tower::Element element = cheap_normal_form(tower, number)) {
    std::string text = element->is_zero() ? "0" : TowerText(tower).of(element);
    if (text.size() <= kLongest) return text;
  }
  std::string text;
  write(number.node(), Binding::Sum, text);
  if (text.size() > kLongest) return std::nullopt;
  return text;
}

}  // namespace surd
