#include "fixed/scalars.hpp"

#include <map>

#include "core/coq_form.hpp"

namespace surd::fixed {
namespace {

Scalar part_of(Scalar value, const std::string& part, Type type) {
  value.name += "_" + part;
  value.type = type;
  return value;
}

void add_scalars(Scalar value, std::vector<Scalar>& all) {
  const Type type = value.type;
  for (std::size_t i = 0; i < type->parts.size(); ++i)
    add_scalars(part_of(value, type->is_record() ? type->labels[i] : std::to_string(i + 1), type->parts[i]),
                all);
  if (type->is_enumeration()) {
    value.enumeration = type->name;
    value.labels = type->labels;
  }
  if (!type->is_tuple()) all.push_back(std::move(value));
}

/// What the proof in a record of the standard library says about its real.
SignSet library_signs(const CoqType& record) {
  const std::map<std::string, SignSet> known{{"posreal", kPositive},
                                             {"nonnegreal", kNonNegative},
                                             {"negreal", kNegative},
                                             {"nonposreal", kNonPositive},
                                             {"nonzeroreal", kNonZero}};
  const auto found = known.find(record.name.base());
  return record.name.file || found == known.end() ? kAnySign : found->second;
}

void add_coq_scalars(Scalar value, const CoqType& type, std::vector<Scalar>& all) {
  const auto add_part = [&](const std::string& name, const CoqType* part) {
    add_coq_scalars(part_of(value, name, part->plain), *part, all);
  };
  if (type.kind == CoqType::Kind::Option) {
    all.push_back(part_of(value, "some", type.plain->parts[0]));
    value.option = all.size() - 1;
    add_part("value", type.parts[0]);
  } else if (type.kind == CoqType::Kind::Record && type.parts.size() == 1) {
    value.signs = library_signs(type);
    add_coq_scalars(std::move(value), *type.parts[0], all);
  } else if (type.kind == CoqType::Kind::Record) {
    std::size_t position = 0;
    for (const CoqType::Field& field : type.fields) {
      if (field.type == nullptr) continue;
      ++position;
      add_part(field.name.path.empty() ? std::to_string(position) : field.name.base(), field.type);
    }
  } else if (type.kind == CoqType::Kind::Pair) {
    for (std::size_t i = 0; i < type.parts.size(); ++i) add_part(std::to_string(i + 1), type.parts[i]);
  } else {
    if (type.kind == CoqType::Kind::Enumeration) {
      value.enumeration = type.name.module + "." + type.name.path;
      for (const CoqName& constructor : type.constructors) value.labels.push_back(constructor.base());
    }
    all.push_back(std::move(value));
  }
}

void add_whole(const std::string& name, Type type, const CoqType* own, std::vector<Scalar>& all) {
  if (own != nullptr && own->own) return add_coq_scalars({name, name, type}, *own, all);
  add_scalars({name, name, type}, all);
}

}  // namespace

const std::string& full_name(const Function& function) {
  return function.coq ? function.coq->name.path : function.name;
}

std::vector<Scalar> input_scalars(const Function& function) {
  std::vector<const CoqType*> own = function.coq ? function.coq->parameters : std::vector<const CoqType*>();
  std::erase(own, nullptr);
  own.resize(function.parameters.size());
  std::vector<Scalar> all;
  for (std::size_t i = 0; i < own.size(); ++i)
    add_whole(*function.parameters[i]->name, function.parameters[i]->type, own[i], all);
  return all;
}

std::vector<Scalar> result_scalars(const Function& function) {
  std::vector<Scalar> all;
  add_whole("result", function.body->type, function.coq ? function.coq->result : nullptr, all);
  return all;
}

}  // namespace surd::fixed
