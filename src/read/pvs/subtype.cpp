#include "read/pvs/subtype.hpp"

namespace surd::pvs {
namespace {

class Instance {
 public:
  Instance(Terms& terms, TermList& into) : terms_(terms), into_(into) {}

  void add(const Subtype& type, Term subject, const Location& outer_site) {
    const Location& site = type.site.file ? type.site : outer_site;
    TermMap done;
    for (const auto& [parameter, value] : type.arguments) values_[parameter] = copy(value, outer_site, done);
    for (std::size_t i = 0; i < type.parts.size(); ++i) {
      const Subtype::Part& part = type.parts[i];
      Term value = type.parts.size() == 1 ? subject : terms_.project(subject, i);
      add(*part.type, value, site);
      if (part.variable != nullptr) values_[part.variable] = value;
    }
    for (Term conjunct : type.conjuncts) into_.push_back(copy(conjunct, site, done));
  }

 private:
  /// Unlike a Substitution, this keeps lets and places.
  Term copy(Term term, const Location& site, TermMap& done) {
    if (const auto value = values_.find(term); value != values_.end()) return value->second;
    if (const auto known = done.find(term); known != done.end()) return known->second;
    if (term->op == Op::Let) {
      for (std::size_t i = 2; i < term->args.size(); ++i) {
        done[term->args[i]] = terms_.variable(*term->args[i]->name, term->args[i]->type);
      }
    }
    TermList args;
    args.reserve(term->args.size());
    for (Term arg : term->args) args.push_back(copy(arg, site, done));
    Term result = terms_.rebuild(term, std::move(args));
    if (site.file && is_comparison(term->op)) result = terms_.at(site, result);
    return done[term] = result;
  }

  Terms& terms_;
  TermList& into_;
  TermMap values_;
};

}  // namespace

void conditions(Terms& terms, const Subtype& type, Term subject, TermList& into) {
  Instance(terms, into).add(type, subject, {});
}

TermList conjuncts_of(Term term) {
  TermList conjuncts;
  for (TermList open{term}; !open.empty();) {
    Term next = open.back();
    open.pop_back();
    if (next->op == Op::And) {
      open.insert(open.end(), {next->args[1], next->args[0]});
    } else {
      conjuncts.push_back(next);
    }
  }
  return conjuncts;
}

}  // namespace surd::pvs
