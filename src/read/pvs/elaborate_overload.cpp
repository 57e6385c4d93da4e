#include <fmt/core.h>

#include <algorithm>

#include "read/pvs/declare.hpp"
#include "read/pvs/elaborator.hpp"

// As in PVS, a conversion is tried only where nothing fits without one, and the nearest of what fits is
// taken.

namespace surd::pvs {
namespace {

Distance distance_of(const Value& value, const Context& context) {
  return value.entry == nullptr ? Distance::Bound : context.scope->distance(*value.entry);
}

/// The first of two values that both fit, with an error if the second is as near.
Value nearer(Value first, const Value& second, const Context& context, std::size_t offset) {
  if (distance_of(first, context) != distance_of(second, context) ||
      (first.term != nullptr && first.term == second.term))
    return first;
  if (first.entry != nullptr && second.entry != nullptr) {
    first.error = context.scope->ambiguous({first.entry->name.id, offset}, *first.entry, *second.entry);
  } else {
    first.error =
        Error::unsupported(context.scope->place(offset), "this is ambiguous: give its type with ::");
  }
  return first;
}

}  // namespace

const Value& usable(const Value& value) {
  if (value.error) throw Error(*value.error);
  return value;
}

/// The results of those `heads` that take the arguments: the nearest one for each shape of result.
Choices Elaborator::resolve(const Name& name, const Choices& heads, const std::vector<Choices>& args,
                            const Context& context, bool converting) {
  std::vector<std::pair<const Value*, Match>> matches;
  for (const Value& head : heads) {
    if (!head.shape.is_function()) continue;
    std::optional<Match> found = match(head.shape, args, context.at(name.offset), converting);
    if (!found || (!matches.empty() && found->conversions > matches[0].second.conversions)) continue;
    if (!matches.empty() && found->conversions < matches[0].second.conversions) matches.clear();
    matches.emplace_back(&head, std::move(*found));
  }
  Choices results;
  for (const auto& [head, found] : matches) {
    Value result{head->shape.arrow.back(), nullptr, {}, {}, head->entry};
    const auto rival = std::find_if(results.begin(), results.end(), [&](const Value& other) {
      return fits(terms_, other.shape, result.shape);
    });
    if (rival != results.end()) {
      *rival = nearer(*rival, result, context, name.offset);
      continue;
    }
    try {
      for (const Value& argument : found.arguments) usable(argument);
      result = usable(*head).apply(found.arguments, context.scope->place(name.offset));
    } catch (const Error& error) {
      result.error = error;
    }
    result.entry = head->entry;
    results.push_back(std::move(result));
  }
  return results;
}

/// To PVS, several arguments and one tuple are the same.
std::optional<Elaborator::Match> Elaborator::match(const Shape& function, const std::vector<Choices>& args,
                                                   const Context& context, bool converting) {
  const std::size_t count = function.arrow.size() - 1;
  if (args.size() != count && args.size() == 1) {
    for (const Value& whole : args[0]) {
      if (whole.term == nullptr || whole.term->type->is_record() || whole.term->type->parts.size() != count)
        continue;
      if (std::optional<Match> found = match(function, spread(whole), context, converting)) return found;
    }
  }
  if (args.size() != count && count == 1) {
    TermList parts;
    for (const Choices& argument : args) {
      if (argument[0].term == nullptr || argument.size() > 1) return std::nullopt;
      parts.push_back(argument[0].term);
    }
    return match(function, {{data(terms_.make(Op::Tuple, parts))}}, context, converting);
  }
  if (args.size() != count) return std::nullopt;
  Match found;
  for (std::size_t i = 0; i < count; ++i) {
    std::optional<Value> argument = fitting(args[i], function.arrow[i], context);
    if (!argument && converting) {
      argument = converted(args[i], function.arrow[i], context);
      ++found.conversions;
    }
    if (!argument) return std::nullopt;
    found.arguments.push_back(std::move(*argument));
  }
  return found;
}

std::optional<Value> Elaborator::fitting(const Choices& choices, const Shape& wanted,
                                         const Context& context) {
  const auto fit = [&](const Value& choice) { return fits(terms_, wanted, choice.shape); };
  const auto first = std::find_if(choices.begin(), choices.end(), fit);
  if (first == choices.end()) return std::nullopt;
  const auto second = std::find_if(first + 1, choices.end(), fit);
  return second == choices.end() ? *first : nearer(*first, *second, context, context.offset);
}

std::optional<Value> Elaborator::converted(const Choices& choices, const Shape& wanted,
                                           const Context& context) {
  if (wanted.type == nullptr) return std::nullopt;
  for (const Value& choice : choices) {
    if (choice.term == nullptr || choice.error) continue;
    if (std::optional<Value> result = convert(choice, wanted, context)) return result;
  }
  return std::nullopt;
}

/// A literal is converted part by part. Otherwise the conversion that was declared last is tried first.
std::optional<Value> Elaborator::convert(const Value& given, const Shape& wanted, const Context& context) {
  Term literal = given.term;
  if (literal->op == Op::Tuple && wanted.type->parts.size() == literal->args.size() &&
      wanted.type->labels == literal->type->labels) {
    TermList parts;
    for (Type part : wanted.type->parts) {
      const Value old = data(literal->args[parts.size()]);
      const std::optional<Value> fresh = old.shape.type == part ? old : convert(old, {part}, context);
      if (!fresh || fresh->error) return std::nullopt;
      parts.push_back(fresh->term);
    }
    return data(terms_.tuple(wanted.type, parts));
  }
  const std::vector<const Entry*> conversions =
      context.scope->visible(Entry::Kind::Value, {kConversion}, context.position);
  for (auto entry = conversions.rbegin(); entry != conversions.rend(); ++entry) {
    const Expr& function = *(*entry)->declaration->value;
    if (function.kind != Expr::Kind::Name) continue;
    const Context there =
        context_of(**entry, (*entry)->scope == context.scope ? context.actuals : TermList());
    for (const Entry* candidate : there.scope->visible(Entry::Kind::Value, function.name, there.position)) {
      const Shape& its = shape(*candidate);
      if (!its.is_function() || its.arrow.back().type != wanted.type ||
          product(terms_, its.parameters()).type != literal->type)
        continue;
      return resolve({function.name.id, context.offset}, {use(*candidate, function.name, there, nullptr)},
                     {{given}}, context, false)
          .at(0);
    }
  }
  return std::nullopt;
}

/// The one meaning that an expression has where it stands.
Value Elaborator::choose(const Choices& choices, const Shape* wanted, const Context& context,
                         std::size_t offset) {
  if (wanted == nullptr) {
    // A name alone means a constant rather than a function.
    Choices constants = choices;
    std::erase_if(constants, [](const Value& choice) { return choice.shape.is_function(); });
    const Choices& all = constants.empty() ? choices : constants;
    return usable(all.size() == 1 ? all[0] : nearer(all[0], all[1], context, offset));
  }
  std::optional<Value> found = fitting(choices, *wanted, context.at(offset));
  if (!found) found = converted(choices, *wanted, context.at(offset));
  if (found && wanted->type != nullptr) usable(*found).shape.require();
  if (found) return usable(*found);
  throw context.scope->error(offset, fmt::format("expected a value of type {}, but this has type {}",
                                                 describe(*wanted), describe(usable(choices[0]).shape)));
}

/// The shapes that all of some expressions can have, with as few conversions as there may be. If there are
/// none, it is the first one's, so that the others are at fault.
std::vector<Shape> Elaborator::common_shapes(const std::vector<Choices>& all, const Context& context) {
  std::vector<Shape> best;
  std::size_t fewest = all.size() + 1;
  std::set<Type> tried{nullptr};
  for (const Choices& choices : all) {
    for (const Value& choice : choices) {
      if (!tried.insert(choice.shape.type).second) continue;
      Shape function;
      function.arrow.assign(all.size() + 1, choice.shape);
      const std::optional<Match> found = match(function, all, context, true);
      if (!found || found->conversions > fewest) continue;
      if (found->conversions < fewest) best.clear();
      fewest = found->conversions;
      best.push_back(choice.shape);
    }
  }
  return best.empty() ? std::vector{usable(all[0][0]).shape} : best;
}

std::vector<Choices> Elaborator::spread(const Value& whole) {
  std::vector<Choices> parts;
  for (std::size_t i = 0; i < whole.term->type->parts.size(); ++i)
    parts.push_back({data(terms_.project(whole.term, i))});
  return parts;
}

}  // namespace surd::pvs
