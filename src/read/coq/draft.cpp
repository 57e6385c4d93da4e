#include "read/coq/draft.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "read/coq/builtin.hpp"
#include "read/limits.hpp"

namespace surd::coq {
namespace {

// Products of aliases can double the parts of a type with each line.
constexpr std::size_t kMostCompared = 4096;

/// Whether the type has more parts than there is `room` for, or a nat, which only a match compares.
bool is_wider(Type type, std::size_t& room) {
  return room-- == 0 || type->is_natural() ||
         std::any_of(type->parts.begin(), type->parts.end(), [&](Type part) { return is_wider(part, room); });
}

bool keeps_place(const Draft& draft) {
  switch (draft.op) {
    case Op::Number: return draft.literal != nullptr && draft.literal->has_division;
    case Op::Div:
    case Op::Sqrt:
    case Op::Power:
    case Op::If:
    case Op::Call: return true;
    default: return is_comparison(draft.op);
  }
}

}  // namespace

void Allowance::spend(const Expr& at) {
  if (left_ == 0) {
    throw Error(Fault::Limit, place(at),
                "this term is too large once its notations, Lets and clauses are written out");
  }
  --left_;
}

Term Lowering::operator()(const Draft& draft) {
  // A long sum leans left, so first operands are followed in a loop.
  Drafts spine;
  const Draft* leaf = &draft;
  for (; !leaf->args.empty(); leaf = leaf->args[0]) spine.push_back(leaf);
  Term term = leaf->op == Op::Variable ? variable(*leaf) : finish(*leaf, {});
  for (; !spine.empty(); spine.pop_back()) {
    const Draft& above = *spine.back();
    TermList args{term};
    for (std::size_t i = 1; i < above.args.size(); ++i) args.push_back((*this)(*above.args[i]));
    term = finish(above, std::move(args));
  }
  return term;
}

const CoqType* Lowering::type_of(const Draft& draft) {
  const CoqType* type = inference_.resolve(draft.shape);
  if (type != nullptr) return type;
  refuse(*draft.at, fmt::format("cannot infer the type of '{}'; write it out",
                                draft.op == Op::Variable ? draft.name : draft.at->token));
}

Term Lowering::variable(const Draft& draft) {
  Term& term = variables_[&draft];
  if (term == nullptr) term = terms_.variable(std::string(draft.name), type_of(draft)->plain);
  return term;
}

Term Lowering::finish(const Draft& draft, TermList args) {
  allowance_.spend(*draft.at);
  if (draft.op == Op::Tuple && !type_of(draft)->is_data())
    refuse(*draft.at, outside("a proposition or a decision as a part of a value"));
  Term term = build(draft, std::move(args));
  if (keeps_place(draft)) term = terms_.at(place(*draft.at), term);
  if (term->height > session_.limits.height) throw past_height(place(*draft.at), session_.limits);
  return term;
}

Term Lowering::build(const Draft& draft, TermList args) {
  switch (draft.note) {
    case Draft::Note::Blank: return blank(type_of(draft)->plain, *draft.at);
    case Draft::Note::Same: return args[0];
    case Draft::Note::Equality: return equality(draft, std::move(args));
    case Draft::Note::Inlined: return inlined(draft, args);
    default: break;
  }
  switch (draft.op) {
    case Op::Number: return draft.literal;
    case Op::Power: return terms_.power(args[0], draft.index);
    case Op::Project: return terms_.project(args[0], draft.index);
    case Op::Call: return terms_.call(draft.callee, std::move(args));
    default: return terms_.make(draft.op, std::move(args));
  }
}

Term Lowering::blank(Type type, const Expr& at) {
  allowance_.spend(at);
  if (type->is_natural()) return terms_.natural_number(0);
  if (!type->is_tuple()) return type->is_bool() ? terms_.truth(false) : terms_.integer(0);
  TermList parts;
  for (Type part : type->parts) parts.push_back(blank(part, at));
  return terms_.make(Op::Tuple, std::move(parts));
}

Term Lowering::equality(const Draft& draft, TermList args) {
  const CoqType* type = type_of(*draft.args[0]);
  if (type == session_.types.real()) return terms_.make(draft.op, std::move(args));
  std::size_t room = kMostCompared;
  if (!type->is_data() || !type->whole || is_wider(type->plain, room))
    refuse(*draft.at, outside(fmt::format("an equation on {}", inference_.describe(draft.args[0]->shape))));
  Term equal = nullptr;
  if (type != session_.types.boolean()) {
    equal = terms_.call(equality_on(session_, type), std::move(args));
  } else {
    equal = args[1]->op == Op::True ? args[0] : terms_.make(Op::Equal, std::move(args));
  }
  return draft.op == Op::Equal ? equal : terms_.make(Op::Not, {equal});
}

/// The callee's body, under a let for each argument that is more than a variable.
Term Lowering::inlined(const Draft& draft, const TermList& args) {
  const TermList& parameters = draft.callee->parameters;
  TermMap done;
  for (std::size_t i = 0; i < args.size(); ++i) {
    if (args[i]->op == Op::Variable) done[parameters[i]] = args[i];
  }
  Term body = copy(draft.callee->body, done, *draft.at);
  for (std::size_t i = args.size(); i-- > 0;) {
    if (args[i]->op != Op::Variable) body = terms_.let({copy(parameters[i], done, *draft.at)}, args[i], body);
  }
  return body;
}

/// With new variables, since a variable is bound only once.
Term Lowering::copy(Term term, TermMap& done, const Expr& at) {
  allowance_.spend(at);
  if (term->op == Op::Variable) {
    Term& known = done[term];
    if (known == nullptr) known = terms_.variable(*term->name, term->type);
    return known;
  }
  TermList args;
  for (Term arg : term->args) args.push_back(copy(arg, done, at));
  return terms_.rebuild(term, std::move(args));
}

}  // namespace surd::coq
