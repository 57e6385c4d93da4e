#include "eval/evaluate.hpp"
#include "eval/interpreter.hpp"

namespace surd {
namespace {

class ExactArithmetic {
 public:
  using Number = Real;

  explicit ExactArithmetic(Language language) : partial_(language == Language::Pvs) {}

  bool checks_preconditions() const { return partial_; }
  static Real input(const Real& value) { return value; }
  static Real literal(const mpq_class& value) { return value; }
  static Real negate(const Real& a) { return -a; }
  static Real power(const Real& a, std::uint32_t exponent) { return a.power(exponent); }
  static bool is_integer(const Real& a) { return a.is_integer(); }
  static std::size_t bytes(const Real& a) { return a.bytes(); }

  Real root(const Real& a) const {
    return a.sign() < 0 ? outside_domain("a radicand is negative") : a.sqrt();
  }

  Real apply(Op op, const Real& a, const Real& b) const {
    if (op == Op::Add) return a + b;
    if (op == Op::Sub) return a - b;
    if (op == Op::Mul) return a * b;
    return b.sign() == 0 ? outside_domain("a divisor is zero") : a / b;
  }

 private:
  Real outside_domain(const char* reason) const {
    if (partial_) throw Undefined{reason};
    return 0;
  }

  bool partial_;
};

template <class Program, class Inputs>
Outcome run(const Program& program, const Inputs& inputs, Language language, Trace* trace) {
  Interpreter interpreter(ExactArithmetic(language), trace);
  try {
    return {interpreter.run(program, inputs), {}, {}};
  } catch (const Undefined& undefined) {
    return {std::nullopt, interpreter.place(), undefined.reason};
  }
}

}  // namespace

Outcome evaluate(const Function& function, const std::vector<Value>& arguments, Language language,
                 Trace* trace) {
  return run(function, arguments, language, trace);
}

Outcome evaluate(Term term, const Assignment& assignment, Language language, Trace* trace) {
  return run(term, assignment, language, trace);
}

std::optional<std::size_t> first_difference(const Trace& a, const Trace& b) {
  for (std::size_t i = 0; i < a.size() && i < b.size(); ++i) {
    if (a[i].test != b[i].test || a[i].outcome != b[i].outcome) return i;
  }
  return std::nullopt;
}

}  // namespace surd
