// The part of the checker that builds pairs, options, records and enumerators, and takes them apart.
#include <fmt/core.h>

#include <utility>

#include "read/coq/checker.hpp"

namespace surd::coq {

const Draft* Checker::pair(const Expr& at, Operands parts, Scopes scopes) {
  const Draft* first = infer(*parts[0], scopes.operand());
  const Draft* second = infer(*parts[1], scopes.operand());
  return make(Op::Tuple, at, inference_.pair(first->shape, second->shape), {first, second});
}

const Draft* Checker::half(const Application& use, std::uint32_t index, Scopes scopes) {
  Shape* first = inference_.unknown();
  Shape* second = inference_.unknown();
  const Draft* whole = check(*use.operands[0], inference_.pair(first, second), scopes.operand());
  Draft* draft = make(Op::Project, *use.head, index == 0 ? first : second, {whole});
  draft->index = index;
  return draft;
}

const Draft* Checker::option(const Application& use, Scopes scopes) {
  const bool typed = use.head->key == "@" && use.operands[0]->token != "_";
  Shape* shape = typed ? inference_.of(resolver_.type(*use.operands[0])) : inference_.unknown();
  const bool some = use.standard(Standard::Form::Some) != nullptr;
  const Draft* content = nullptr;
  if (some) {
    content = check(*use.operands.back(), shape, scopes.operand());
  } else {
    Draft* blank = make(Op::Number, *use.head, shape);
    blank->note = Draft::Note::Blank;
    content = blank;
  }
  return make(Op::Tuple, *use.head, inference_.option(shape),
              {make(some ? Op::True : Op::False, *use.head, bool_), content});
}

const Draft* Checker::retyped(const Draft* value, const CoqType* type) {
  Draft* draft = make(Op::At, *value->at, inference_.of(type), {value});
  draft->note = Draft::Note::Same;
  return draft;
}

const Draft* Checker::construct(const Expr& at, const Constructor& constructor, Operands fields,
                                Scopes scopes) {
  const CoqType* type = constructor.type;
  if (fields.empty()) return retyped(constant(at, static_cast<int>(constructor.index)), type);
  Drafts parts;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const CoqType* wanted = type->fields[i].type;
    if (fields[i] == nullptr) fail(at, fmt::format("the field '{}' is missing", type->fields[i].name.path));
    if (wanted == nullptr) {
      pass_over(*fields[i]);
    } else {
      parts.push_back(check(*fields[i], inference_.of(wanted), scopes.operand(scope_of(wanted))));
    }
  }
  return parts.size() == 1 ? retyped(parts[0], type) : make(Op::Tuple, at, inference_.of(type), parts);
}

std::pair<const CoqType*, std::vector<const Expr*>> Checker::record_fields(const Expr& record) {
  const CoqType* type = nullptr;
  std::vector<const Expr*> fields;
  for (std::size_t i = 0; i < record.parts.size(); i += 2) {
    // A variable does not hide a field here.
    Source apart = *record[i].source;
    Expr name = record[i];
    name.source = &apart;
    const Entity entity = resolver_.global(name);
    const auto* projection = std::get_if<Projection>(&entity);
    if (projection == nullptr || (type != nullptr && type != projection->type))
      fail(name, fmt::format("'{}' is not a field of this record", name.token));
    type = projection->type;
    fields.resize(type->fields.size());
    if (std::exchange(fields[projection->field], record.parts[i + 1]) != nullptr)
      fail(name, fmt::format("the field '{}' is given twice", name.token));
  }
  return {type, std::move(fields)};
}

const Draft* Checker::field(const Expr& at, const Draft* record, const Projection& projection) {
  const std::vector<CoqType::Field>& fields = projection.type->fields;
  const CoqType* type = fields[projection.field].type;
  if (type == nullptr) refuse(at, outside(fmt::format("the type of the field '{}'", at.token)));
  if (projection.type->parts.size() == 1) return retyped(record, type);
  Draft* draft = make(Op::Project, at, inference_.of(type), {record});
  for (std::size_t i = 0; i < projection.field; ++i) draft->index += fields[i].type != nullptr ? 1 : 0;
  return draft;
}

/// Follows the fields that are declared with ":>", as Coq does where a type does not fit.
const Draft* Checker::coerced(const Draft* value, Shape* wanted) {
  const CoqType* record = inference_.known(value->shape, CoqType::Kind::Record);
  const CoqType* goal = record != nullptr ? inference_.resolve(wanted) : nullptr;
  if (goal == nullptr || goal == record) return value;
  for (std::size_t i = 0; i < record->fields.size(); ++i) {
    if (!record->fields[i].coercion || record->fields[i].type == nullptr) continue;
    const Draft* part = coerced(field(*value->at, value, {record, i}), wanted);
    if (inference_.resolve(part->shape) == goal) return part;
  }
  return value;
}

}  // namespace surd::coq
