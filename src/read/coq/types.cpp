#include "read/coq/types.hpp"

namespace surd::coq {

Types::Types(Terms& terms) : terms_(terms) {
  store_->push_back({CoqType::Kind::Real, terms.real()});
  store_->push_back({CoqType::Kind::Bool, terms.boolean()});
  for (const CoqType::Kind kind : {CoqType::Kind::Prop, CoqType::Kind::Decision})
    store_->emplace_back(CoqType{kind, terms.boolean(), true}).logical = true;
  store_->emplace_back(CoqType{CoqType::Kind::Natural, terms.natural()}).name = {nullptr, "Datatypes", "nat"};
}

const CoqType* Types::compound(CoqType::Kind kind, std::vector<const CoqType*> parts, Type plain) {
  const CoqType*& known = compounds_[parts];
  if (known != nullptr) return known;
  CoqType type{kind, plain, kind == CoqType::Kind::Option, true, std::move(parts)};
  for (const CoqType* part : type.parts) {
    type.own = type.own || part->own;
    type.whole = type.whole && part->whole;
    type.logical = type.logical || part->logical;
  }
  return known = &store_->emplace_back(std::move(type));
}

const CoqType* Types::pair(const CoqType* first, const CoqType* second) {
  return compound(CoqType::Kind::Pair, {first, second}, terms_.tuple_type({first->plain, second->plain}));
}

const CoqType* Types::option(const CoqType* content) {
  return compound(CoqType::Kind::Option, {content}, terms_.tuple_type({terms_.boolean(), content->plain}));
}

const CoqType* Types::declare(CoqName name, std::vector<CoqName> constructors,
                              std::vector<CoqType::Field> fields) {
  CoqType type{fields.empty() ? CoqType::Kind::Enumeration : CoqType::Kind::Record, terms_.real(), true};
  std::vector<Type> plain;
  for (const CoqType::Field& field : fields) {
    type.whole = type.whole && field.type != nullptr && field.type->whole;
    if (field.type == nullptr) continue;
    type.parts.push_back(field.type);
    plain.push_back(field.type->plain);
  }
  if (!plain.empty()) type.plain = plain.size() == 1 ? plain.front() : terms_.tuple_type(plain);
  type.name = std::move(name);
  type.constructors = std::move(constructors);
  type.fields = std::move(fields);
  return &store_->emplace_back(std::move(type));
}

}  // namespace surd::coq
