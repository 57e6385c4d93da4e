#include "read/coq/draft.hpp"

#include <fmt/core.h>

#include "read/coq/lexer.hpp"

namespace surd::coq {
namespace {

bool keeps_place(const Draft& draft) {
  switch (draft.op) {
    case Op::Number: return draft.literal->has_division;
    case Op::Div:
    case Op::Sqrt:
    case Op::Power:
    case Op::If:
    case Op::Call: return true;
    default: return is_comparison(draft.op);
  }
}

}  // namespace

Lowering::Lowering(Terms& terms, Inference& inference, SourcePtr file, const Limits& limits)
    : terms_(terms), inference_(inference), file_(std::move(file)), limits_(limits) {}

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

Term Lowering::variable(const Draft& draft) {
  Term& term = variables_[&draft];
  if (term != nullptr) return term;
  Type type = inference_.resolve(draft.shape);
  if (type == nullptr) {
    fail(file_, draft.token, fmt::format("cannot infer the type of '{}'; write it out", draft.name));
  }
  term = terms_.variable(std::string(draft.name), type);
  return term;
}

Term Lowering::finish(const Draft& draft, TermList args) {
  Term term = build(draft, std::move(args));
  if (keeps_place(draft)) term = terms_.at(place(file_, draft.token), term);
  if (term->height > limits_.height) {
    throw Error(Fault::Limit, place(file_, draft.token),
                fmt::format("this term is a chain of operations more than {} deep", limits_.height));
  }
  return term;
}

Term Lowering::build(const Draft& draft, TermList args) {
  switch (draft.op) {
    case Op::Number: return draft.literal;
    case Op::Power: return terms_.power(args[0], draft.index);
    case Op::Project: return terms_.project(args[0], draft.index);
    case Op::Call: return terms_.call(draft.callee, std::move(args));
    default: return terms_.make(draft.op, std::move(args));
  }
}

}  // namespace surd::coq
