#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "read/pvs/elaborator.hpp"

namespace surd::pvs {
namespace {

constexpr std::size_t kMostChoices = 64;

/// The position of a field or a numbered part; past the end if there is none.
std::size_t position_in(Type type, std::string_view selector) {
  if (type->is_record())
    return static_cast<std::size_t>(std::find(type->labels.begin(), type->labels.end(), selector) -
                                    type->labels.begin());
  std::size_t number = 0;
  std::from_chars(selector.data(), selector.data() + selector.size(), number);
  return number == 0 ? type->parts.size() : number - 1;
}

Error no_part(const Shape& whole, const Name& selector, const Context& context) {
  return context.scope->error(selector.offset,
                              fmt::format("a value of type {} has no part {}", describe(whole), selector.id));
}

/// The one field or position that an assignment sets.
const Name& target_of(const Expr& assignment, const Context& context) {
  const Expr& path = *assignment.parts[0];
  const bool bracketed =
      path.kind == Expr::Kind::Tuple && path.parts.size() == 1 && path.parts[0]->parts.empty();
  if (assignment.parts.size() != 2 || (path.kind != Expr::Kind::Select && !bracketed))
    throw context.scope->outside(assignment.name.offset, "an assignment to anything but one field is");
  return bracketed ? path.parts[0]->name : path.name;
}

/// `given[0]` with each assigned part from `given`. A record may gain fields.
Term updated(Terms& terms, const TermList& given, const std::map<std::string, std::size_t>& assigned) {
  Type type = given[0]->type;
  std::vector<std::string> labels = type->labels;
  TermList parts;
  for (std::size_t i = 0; i < type->parts.size(); ++i) parts.push_back(terms.project(given[0], i));
  for (const auto& [label, number] : assigned) {
    auto place = static_cast<std::ptrdiff_t>(position_in(type, label));
    if (type->is_record()) place = std::lower_bound(labels.begin(), labels.end(), label) - labels.begin();
    if (position_in(type, label) < type->parts.size()) {
      *(parts.begin() + place) = given[number];
    } else {
      labels.insert(labels.begin() + place, label);
      parts.insert(parts.begin() + place, given[number]);
    }
  }
  return terms.tuple(terms.tuple_type(terms.make(Op::Tuple, parts)->type->parts, labels), parts);
}

}  // namespace

/// With labels, a record.
Choices Elaborator::tuple(const ExprList& parts, const Context& context, Type wanted,
                          const std::vector<std::string>& labels) {
  if (parts.size() == 1) return read(*parts[0], context);
  const bool known = wanted != nullptr && wanted->parts.size() == parts.size() && wanted->labels == labels;
  std::vector<TermList> rows(1);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    Choices choices =
        known ? Choices{data(term(*parts[i], context, wanted->parts[i]))} : read(*parts[i], context);
    const Value first = choices[0];
    std::erase_if(choices, [](const Value& choice) { return choice.term == nullptr || choice.error; });
    if (choices.empty()) usable(first).shape.require();
    if (rows.size() * choices.size() > kMostChoices)
      choices = {choose(choices, nullptr, context, parts[i]->name.offset)};
    std::vector<TermList> longer;
    for (TermList& row : rows) {
      for (std::size_t k = 0; k + 1 < choices.size(); ++k)
        longer.emplace_back(row).push_back(choices[k].term);
      longer.emplace_back(std::move(row)).push_back(choices.back().term);
    }
    rows = std::move(longer);
  }
  Choices all;
  for (const TermList& row : rows) {
    Term plain = terms_.make(Op::Tuple, row);
    all.push_back(data(terms_.tuple(terms_.tuple_type(plain->type->parts, labels), row)));
  }
  return all;
}

Choices Elaborator::record(const Expr& expr, const Context& context, Type wanted) {
  std::map<std::string, const Expr*> fields;
  for (const Expr* assignment : expr.parts) {
    const Name& label = target_of(*assignment, context);
    if (!fields.emplace(label.id, assignment->parts[1]).second)
      throw context.scope->error(label.offset, fmt::format("the field '{}' is given twice", label.id));
  }
  if (fields.size() < 2)
    throw context.scope->outside(expr.name.offset, "a record with fewer than two fields is");
  std::vector<std::string> labels;
  ExprList parts;
  for (const auto& [label, part] : fields) {
    labels.push_back(label);
    parts.push_back(part);
  }
  return tuple(parts, context, wanted, labels);
}

Choices Elaborator::select(const Choices& wholes, const Name& selector, const Context& context) {
  Choices parts;
  for (const Value& whole : wholes) {
    Type type = whole.shape.type;
    const std::size_t position = type != nullptr ? position_in(type, selector.id) : 0;
    if (type == nullptr || position >= type->parts.size()) continue;
    parts.push_back({{type->parts[position]},
                     whole.error ? nullptr : terms_.project(whole.term, position),
                     {},
                     whole.error,
                     whole.entry});
  }
  if (parts.empty()) throw no_part({usable(wholes[0]).shape.require()}, selector, context);
  return parts;
}

Term Elaborator::update(const Expr& expr, const Context& context, const Shape* wanted) {
  const Choices wholes = read(*expr.parts[0], context);
  const Value first =
      choose(wholes, wanted != nullptr && fitting(wholes, *wanted, context) ? wanted : nullptr, context,
             expr.name.offset);
  Type type = first.shape.require();
  TermList args{first.term};
  std::map<std::string, std::size_t> assigned;
  std::string notation = fmt::format("({} WITH [", Phrase::kHole);
  for (const Expr* assignment : ExprList(expr.parts.begin() + 1, expr.parts.end())) {
    const Name& label = target_of(*assignment, context);
    const std::size_t position = position_in(type, label.id);
    const bool added = position >= type->parts.size();
    if (added && (assignment->name.id == ":=" || !type->is_record()))
      throw no_part(first.shape, label, context);
    const Expr& part = *assignment->parts[1];
    const Value given =
        added ? value(part, context, nullptr) : data(term(part, context, type->parts[position]));
    notation +=
        fmt::format("{}`{} {} {}", args.size() > 1 ? ", " : "", label.id, assignment->name.id, Phrase::kHole);
    given.shape.require();
    assigned[std::string(label.id)] = args.size();
    args.push_back(given.term);
  }
  return by_notation("updated", notation + "])", args,
                     [&](const TermList& given) { return updated(terms_, given, assigned); });
}

/// `op` is Equal or NotEqual. Tuples and records are compared part by part.
Term Elaborator::equal(Op op, Term left, Term right, const Location& place) {
  if (!left->type->is_tuple()) return make(op, {left, right}, place);
  const bool same = op == Op::Equal;
  const std::string notation = fmt::format("({0} {1} {0})", Phrase::kHole, same ? "=" : "/=");
  const auto body = [&](const TermList& sides) {
    Term all = nullptr;
    for (std::size_t i = left->type->parts.size(); i-- > 0;) {
      Term one = equal(op, terms_.project(sides[0], i), terms_.project(sides[1], i), {});
      all = all == nullptr ? one : terms_.make(same ? Op::And : Op::Or, {one, all});
    }
    return all;
  };
  return placed(by_notation(same ? "equal" : "unequal", notation, {left, right}, body), place);
}

Term Elaborator::enumerator(Type type, std::size_t index) {
  const std::string& label = type->labels[index];
  const Function*& known = notations_[{label, type}];
  if (known == nullptr) {
    Function made;
    made.name = label;
    made.theory = type->name.substr(0, type->name.find('.'));
    made.body = terms_.enumerator(type, index);
    known = terms_.define(std::move(made));
  }
  return terms_.call(known, {});
}

Term Elaborator::recognize(Term subject, std::size_t index) {
  const Function& constant = *enumerator(subject->type, index)->callee;
  const std::string notation = fmt::format("{}.{}?({})", constant.theory, constant.name, Phrase::kHole);
  return by_notation("is_" + constant.name, notation, {subject}, [&](const TermList& given) {
    return terms_.make(Op::Equal, {given[0], terms_.call(&constant, {})});
  });
}

/// A call of a function that stands for a piece of PVS's syntax, at the types of its arguments.
Term Elaborator::by_notation(const std::string& name, const std::string& notation, const TermList& args,
                             const std::function<Term(const TermList&)>& body) {
  const Function*& known =
      notations_[{notation, args.size() == 1 ? args[0]->type : terms_.make(Op::Tuple, args)->type}];
  if (known == nullptr) {
    Function made;
    made.name = name;
    made.origin = Origin::Library;
    for (Term argument : args) {
      made.parameters.push_back(
          terms_.variable(fmt::format("u{}", made.parameters.size() + 1), argument->type));
    }
    made.body = body(made.parameters);
    made.pvs.notation = notation;
    known = terms_.define(std::move(made));
  }
  return terms_.call(known, args);
}

}  // namespace surd::pvs
