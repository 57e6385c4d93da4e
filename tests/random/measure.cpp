#include <algorithm>
#include <map>
#include <set>

#include "core/rewrite.hpp"
#include "random/program.hpp"

namespace surd::random {
namespace {

/// What a value may hold: its roots and the degrees of its fraction, or the same for each of its parts.
struct Content {
  std::set<Term> roots{};
  std::size_t top = 0;
  std::size_t bottom = 0;
  std::vector<Content> parts{};
};

Content either(Content a, const Content& b) {
  a.roots.insert(b.roots.begin(), b.roots.end());
  a.top = std::max(a.top, b.top);
  a.bottom = std::max(a.bottom, b.bottom);
  for (std::size_t i = 0; i < a.parts.size(); ++i) a.parts[i] = either(a.parts[i], b.parts[i]);
  return a;
}

Content combined(Op op, const Content& a, const Content& b) {
  Content result = either(a, b);
  result.bottom = a.bottom + (op == Op::Div ? b.top : b.bottom);
  result.top = op == Op::Mul ? a.top + b.top : a.top + b.bottom;
  if (op != Op::Mul && op != Op::Div) result.top = std::max(result.top, b.top + a.bottom);
  return result;
}

Content of_variable(Type type) {
  Content content{.top = type->is_real() ? 1U : 0U};
  for (Type part : type->parts) content.parts.push_back(of_variable(part));
  return content;
}

class Measurer {
 public:
  explicit Measurer(Terms& terms) : terms_(terms) {}

  Content call(const Function& function, const TermList& args) {
    Substitution instance(terms_, function.parameters, args);
    for (Term condition : function.preconditions) of(instance(condition));
    return of(instance(function.body));
  }

  Measure most;

 private:
  Content of(Term term) {
    if (const auto found = done_.find(term); found != done_.end()) return found->second;
    const Content content = compute(term);
    most.roots = std::max(most.roots, content.roots.size());
    most.degree = std::max({most.degree, content.top, content.bottom});
    return done_[term] = term->type->is_bool() ? Content{} : content;
  }

  Content compute(Term term) {
    std::vector<Content> args;
    for (Term arg : term->args) args.push_back(of(arg));
    switch (term->op) {
      case Op::Variable: return of_variable(term->type);
      case Op::Call: return call(*term->callee, term->args);
      case Op::If: return either(args[1], args[2]);
      case Op::Tuple: return {.parts = args};
      case Op::Project: return args[0].parts[term->index];
      case Op::Power: return {args[0].roots, args[0].top * term->index, args[0].bottom * term->index};
      case Op::Sqrt: args[0].roots.insert(term); return args[0];
      default: break;
    }
    if (args.size() == 2) return combined(term->op, args[0], args[1]);
    return args.empty() ? Content{} : args[0];
  }

  Terms& terms_;
  std::map<Term, Content> done_;
};

}  // namespace

Measure measure(Terms& terms, const Function& function) {
  Measurer measurer(terms);
  measurer.call(function, function.parameters);
  return measurer.most;
}

}  // namespace surd::random
