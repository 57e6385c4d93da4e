#include "transform/layout.hpp"

#include <map>

namespace surd {
namespace {

// A term without a name that is used twice gets one from this size on.
constexpr std::uint32_t kWorthSharing = 6;

bool is_selection(Term term) {
  return is_atom(term) || (term->op == Op::Project && is_selection(term->args[0]));
}

class Layout {
 public:
  Layout(Terms& terms, Term dag) : terms_(terms), whole_{dag} {
    TermSet seen;
    walk(dag, seen, [this](Term term) {
      for (Term arg : term->args) {
        ++uses_[arg];
        if (term->op != Op::Project) whole_.insert(arg);
      }
    });
  }

  struct Frame {
    Frame* parent;
    const Scope* scope;
    std::map<Term, std::pair<TermList, Term>, ById> lets;
  };

  /// A let's value is older than its uses, so the order of ids is an order of evaluation.
  Term block(Term term, Frame* parent, const Scope* scope) {
    Frame frame{parent, scope, {}};
    Term body = render(term, frame);
    for (auto let = frame.lets.rbegin(); let != frame.lets.rend(); ++let) {
      body = terms_.let(let->second.first, let->second.second, body);
    }
    return body;
  }

 private:
  Term render(Term term, Frame& frame) {
    // A root or a quotient is in an opaque call, and a let would take it out of there.
    if (is_atom(term) || !term->exact()) return term;
    if (const TermList* variables = variables_of(term, frame)) return variables->front();
    if (term->op == Op::Project) {
      const TermList* parts = variables_of(term->args[0], frame);
      if (parts != nullptr)
        return parts->size() > 1 ? (*parts)[term->index] : terms_.project(parts->front(), term->index);
    }
    return build(term, frame);
  }

  /// The variables for a term that has or deserves a let; the let is made on first use.
  const TermList* variables_of(Term term, Frame& frame) {
    for (Frame* home = &frame; home != nullptr; home = home->parent) {
      if (const auto let = home->lets.find(term); let != home->lets.end()) return &let->second.first;
      if (home->scope == nullptr) continue;
      const auto binding = home->scope->bindings.find(term);
      if (binding != home->scope->bindings.end()) return introduce(term, binding->second.names, *home);
    }
    const bool shared =
        uses_[term] > 1 && term->op != Op::Project && written_size(term, frame) >= kWorthSharing;
    return shared && term->op != Op::Tuple ? introduce(term, {"t"}, frame) : nullptr;
  }

  /// The size of a term down to the parts that have names, counted no further than is worth sharing.
  std::uint32_t written_size(Term term, const Frame& frame, std::uint32_t size = 0) const {
    if (is_selection(term)) return size + 1;
    if (term->op == Op::Project) return written_size(term->args[0], frame, size);
    for (const Frame* home = &frame; home != nullptr; home = home->parent) {
      if (home->lets.contains(term) || (home->scope != nullptr && home->scope->bindings.contains(term)))
        return size + 1;
    }
    ++size;
    for (std::size_t i = 0; i < term->args.size() && size < kWorthSharing; ++i)
      size = written_size(term->args[i], frame, size);
    return size;
  }

  const TermList* introduce(Term term, const std::vector<std::string>& names, Frame& frame) {
    Term value = build(term, frame);
    TermList variables;
    if (names.size() == 1 || whole_.contains(term)) {
      variables.push_back(terms_.variable(names.front(), term->type));
    } else {
      for (std::size_t i = 0; i < names.size(); ++i)
        variables.push_back(terms_.variable(names[i], term->type->parts[i]));
    }
    return &frame.lets.try_emplace(term, std::move(variables), value).first->second.first;
  }

  Term build(Term term, Frame& frame) {
    const bool branches = term->op >= Op::And && term->op <= Op::If;
    TermList args;
    for (std::size_t i = 0; i < term->args.size(); ++i) {
      args.push_back(branches && i > 0 ? block(term->args[i], &frame, arm(term, i - 1, frame))
                                       : render(term->args[i], frame));
    }
    return terms_.rebuild(term, std::move(args));
  }

  static const Scope* arm(Term term, std::size_t which, const Frame& frame) {
    for (const Frame* home = &frame; home != nullptr; home = home->parent) {
      if (home->scope == nullptr) continue;
      if (const auto arms = home->scope->arms.find(term); arms != home->scope->arms.end())
        return arms->second[which];
    }
    return nullptr;
  }

  Terms& terms_;
  std::unordered_map<Term, int> uses_;
  TermSet whole_;
};

}  // namespace

Term lay_out(Terms& terms, const Scope& scope, Term dag) {
  return Layout(terms, dag).block(dag, nullptr, &scope);
}

}  // namespace surd
