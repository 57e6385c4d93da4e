#pragma once

#include <map>

#include "core/coq_form.hpp"
#include "core/term.hpp"

namespace surd::coq {

/// Makes and interns the types of one reading, with their plain forms.
class Types {
 public:
  explicit Types(Terms& terms);

  const CoqType* real() const { return basic(CoqType::Kind::Real); }
  const CoqType* boolean() const { return basic(CoqType::Kind::Bool); }
  const CoqType* proposition() const { return basic(CoqType::Kind::Prop); }
  const CoqType* decision() const { return basic(CoqType::Kind::Decision); }
  const CoqType* natural() const { return basic(CoqType::Kind::Natural); }
  const CoqType* pair(const CoqType* first, const CoqType* second);
  const CoqType* option(const CoqType* content);
  /// A new record, which must have a data field; without fields, a new enumeration.
  const CoqType* declare(CoqName name, std::vector<CoqName> constructors, std::vector<CoqType::Field> fields);

  std::shared_ptr<const std::deque<CoqType>> store() const { return store_; }

 private:
  const CoqType* basic(CoqType::Kind kind) const { return &(*store_)[static_cast<std::size_t>(kind)]; }
  const CoqType* compound(CoqType::Kind kind, std::vector<const CoqType*> parts, Type plain);

  Terms& terms_;
  std::shared_ptr<std::deque<CoqType>> store_ = std::make_shared<std::deque<CoqType>>();
  std::map<std::vector<const CoqType*>, const CoqType*> compounds_;
};

}  // namespace surd::coq
