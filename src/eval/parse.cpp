#include "eval/parse.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "core/coq_form.hpp"
#include "eval/written.hpp"

namespace surd {
namespace {

using written::Item;
using written::quoted;

std::string type_text(Type type) {
  if (!type->is_tuple()) return type->is_bool() ? "bool" : "real";
  std::string text;
  for (Type part : type->parts) text += (text.empty() ? "(" : ", ") + type_text(part);
  return text + ")";
}

std::string subject(const Function& function, std::size_t position) {
  return fmt::format("argument {} of {} ({}): ", position + 1, function.name,
                     *function.parameters[position]->name);
}

/// The type that a parameter has in Coq, if that is more than its plain one; or null.
const CoqType* own_type(const Function& function, std::size_t position) {
  if (!function.coq) return nullptr;
  std::vector<const CoqType*> types = function.coq->parameters;
  std::erase(types, nullptr);
  return types[position]->own ? types[position] : nullptr;
}

Value blank_value(Type type) {
  if (!type->is_tuple()) return type->is_bool() ? Value::of_truth(false) : Value::of_number(mpq_class(0));
  std::vector<Value> parts;
  for (Type part : type->parts) parts.push_back(blank_value(part));
  return Value::of_parts(std::move(parts));
}

bool has_enumeration(Type type) {
  return type->is_enumeration() || std::any_of(type->parts.begin(), type->parts.end(), has_enumeration);
}

std::string wrong_count(const Function& function, std::size_t given) {
  const std::size_t wanted = function.parameters.size();
  return fmt::format("{} takes {} argument{}, not {}", function.name, wanted, wanted == 1 ? "" : "s", given);
}

/// Gives written values their types.
class Fitter {
 public:
  explicit Fitter(written::Context context) : context_(std::move(context)) {}

  /// `own` is the type in Coq, if that is more than the plain one.
  Value value(const Item& item, Type type, const CoqType* own) const {
    return own != nullptr ? fit_own(item, *own) : fit(item, type);
  }

 private:
  [[noreturn]] void fail(std::size_t offset, const std::string& message) const {
    context_.fail(offset, message);
  }

  Value fit_own(const Item& item, const CoqType& type) const {
    if (!type.own) return fit(item, type.plain);
    if (type.kind == CoqType::Kind::Option) {
      const bool some = item.constructor == "Some";
      if (!some && item.constructor != "None") fail(item.offset, "expected None, or Some and a value");
      return Value::of_parts({Value::of_truth(some), some ? fit_own(item.parts[0], *type.parts[0])
                                                          : blank_value(type.parts[0]->plain)});
    }
    if (type.kind == CoqType::Kind::Enumeration) {
      std::string names;
      for (std::size_t i = 0; i < type.constructors.size(); ++i) {
        if (item.constructor == type.constructors[i].base()) return Value::of_number(mpq_class(i));
        names += fmt::format("{}{}", i == 0 ? "" : ", ", type.constructors[i].base());
      }
      fail(item.offset, "expected one of " + names);
    }
    if (type.parts.size() == 1) return fit_own(item, *type.parts[0]);
    const bool flat = type.kind == CoqType::Kind::Pair && type.parts[0]->kind == CoqType::Kind::Pair &&
                      item.parts.size() > 2;
    if (!flat && item.parts.size() != type.parts.size())
      fail(item.offset, fmt::format("expected a tuple of {} parts", type.parts.size()));
    std::vector<Value> parts;
    if (flat)
      parts.push_back(fit_own({item.offset, {}, {item.parts.begin(), item.parts.end() - 1}}, *type.parts[0]));
    for (std::size_t i = flat ? item.parts.size() - 1 : 0; i < item.parts.size(); ++i)
      parts.push_back(fit_own(item.parts[i], *type.parts[parts.size()]));
    return Value::of_parts(std::move(parts));
  }

  Value fit(const Item& item, Type type) const {
    if (type->is_enumeration()) {
      const auto label = std::find(type->labels.begin(), type->labels.end(), item.constructor);
      if (label == type->labels.end()) return fit_count(item, type);
      return Value::of_number(mpq_class(label - type->labels.begin()));
    }
    if (!item.constructor.empty()) {
      const bool holds = written::spells(item.constructor, "true");
      if (type->is_bool() && (holds || written::spells(item.constructor, "false")))
        return Value::of_truth(holds);
      fail(item.offset, fmt::format("expected {}, found {}", type_text(type), quoted(item.constructor)));
    }
    if (!item.scalar && type->is_tuple()) return fit_parts(item.parts, item.offset, type);
    if (type->is_natural()) return fit_count(item, type);
    if (item.scalar && (item.scalar->is_truth() ? type->is_bool() : type->is_real())) return *item.scalar;
    const char* found = !item.scalar ? "a tuple" : item.scalar->is_truth() ? "a Boolean" : "a number";
    const std::string wanted = type->is_tuple()   ? "a tuple " + type_text(type)
                               : !type->is_bool() ? "a number"
                                                  : "true or false";
    fail(item.offset, fmt::format("expected {}, found {}", wanted, found));
  }

  /// A nat, or the position of a value in a PVS enumeration.
  Value fit_count(const Item& item, Type type) const {
    const mpq_class* value =
        item.scalar && item.scalar->is_number() ? item.scalar->number().rational() : nullptr;
    const bool natural = value != nullptr && *value >= 0 && value->get_den() == 1;
    if (natural && (type->is_natural() || *value < type->labels.size())) return Value::of_number(*value);
    if (type->is_natural()) fail(item.offset, "expected a natural number");
    fail(item.offset, fmt::format("expected a name, or a whole number from 0 for {} to {} for {}",
                                  type->labels.front(), type->labels.size() - 1, type->labels.back()));
  }

  Value fit_parts(std::span<const Item> items, std::size_t offset, Type type) const {
    std::size_t flat = 2;
    for (Type pair = type; pair->parts.size() == 2 && pair->parts[0]->parts.size() == 2;
         pair = pair->parts[0]) {
      ++flat;
    }
    std::vector<Value> parts;
    if (items.size() == type->parts.size()) {
      for (const Item& item : items) parts.push_back(fit(item, type->parts[parts.size()]));
    } else if (items.size() <= flat && type->parts.size() == 2) {
      parts.push_back(fit_parts(items.first(items.size() - 1), offset, type->parts[0]));
      parts.push_back(fit(items.back(), type->parts[1]));
    } else {
      fail(offset, fmt::format("expected a tuple {}, found one of {} parts", type_text(type), items.size()));
    }
    return Value::of_parts(std::move(parts));
  }

  written::Context context_;
};

Value parse_word(std::string_view text, Type type, const CoqType* own, std::string subject,
                 const Limits& limits) {
  const written::Context context{{}, std::move(subject)};
  return Fitter(context).value(written::one(text, own != nullptr || has_enumeration(type), context, limits),
                               type, own);
}

}  // namespace

Value parse_value(std::string_view text, Type type, const Limits& limits) {
  return parse_word(text, type, nullptr, "", limits);
}

std::vector<Value> parse_arguments(const Function& function, const std::vector<std::string>& words,
                                   const Limits& limits) {
  if (words.size() != function.parameters.size()) {
    throw Error(Fault::Input, {}, wrong_count(function, words.size()));
  }
  std::vector<Value> values;
  values.reserve(words.size());
  for (std::size_t i = 0; i < words.size(); ++i) {
    values.push_back(parse_word(words[i], function.parameters[i]->type, own_type(function, i),
                                subject(function, i), limits));
  }
  return values;
}

std::vector<Value> parse_line(const Function& function, std::string_view line, const Location& start,
                              const Limits& limits) {
  const written::Context context{start};
  const bool names = (function.coq && function.coq->has_own_types()) ||
                     std::any_of(function.parameters.begin(), function.parameters.end(),
                                 [](Term parameter) { return has_enumeration(parameter->type); });
  const std::vector<Item> items = written::several(line, names, context, limits);
  const std::size_t wanted = function.parameters.size();
  if (items.size() != wanted)
    context.fail(items.size() > wanted ? items[wanted].offset : line.size(),
                 wrong_count(function, items.size()));
  std::vector<Value> values;
  values.reserve(wanted);
  for (std::size_t i = 0; i < wanted; ++i) {
    values.push_back(Fitter({start, subject(function, i)})
                         .value(items[i], function.parameters[i]->type, own_type(function, i)));
  }
  return values;
}

}  // namespace surd
