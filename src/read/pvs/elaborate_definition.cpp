#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/crossing.hpp"
#include "read/pvs/elaborator.hpp"
#include "read/pvs/library.hpp"

namespace surd::pvs {
namespace {

/// On one line and without comments.
std::string compact(std::string_view text) {
  std::string line;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '%') i = std::min(text.find_first_of("\r\n", i), text.size() - 1);
    const bool blank = static_cast<unsigned char>(text[i]) <= ' ';
    if (!blank || !line.ends_with(' ')) line += blank ? ' ' : text[i];
  }
  return line;
}

/// Whether its written parameters, and what it gives for them, are all data.
bool is_first_order(const Shape& shape, std::size_t lists) {
  if (lists == 0) return !shape.is_function();
  return std::none_of(shape.arrow.begin(), shape.arrow.end() - 1,
                      [](const Shape& one) { return one.is_function(); }) &&
         shape.is_function() && is_first_order(shape.arrow.back(), lists - 1);
}

std::optional<Op> primitive_of(const Entry& entry) {
  return entry.scope->is_builtin() ? primitive(entry.name.id) : std::nullopt;
}

}  // namespace

const Function* Elaborator::function(const Entry& entry) {
  if (const auto known = functions_.find(&entry); known != functions_.end()) return known->second;
  if (const auto failed = failures_.find(&entry); failed != failures_.end()) throw Error(failed->second);
  try {
    functions_[&entry] = attempt(entry, "");
  } catch (const Error& error) {
    // The built-in theories have no file, so a fault met in them is placed at the definition that uses them.
    failures_.emplace(&entry, error.where().file ? error : entry.scope->placed(error, entry.name.offset));
  }
  return function(entry);
}

/// Reads one definition in the middle of another.
const Function* Elaborator::attempt(const Entry& entry, const std::string& obstacle) {
  Progress progress;
  Progress* outer = std::exchange(progress_, &progress);
  const std::uint32_t depth = depth_;
  try {
    const Function* made = define(entry, obstacle);
    progress_ = outer;
    return made;
  } catch (const Error&) {
    progress_ = outer;
    depth_ = depth;
    throw;
  }
}

/// With an obstacle, only the heading is read.
const Function* Elaborator::define(const Entry& entry, const std::string& obstacle) {
  const Declaration& declaration = *entry.declaration;
  const Scope& scope = *entry.scope;
  Function& made = progress_->function;
  made.name = entry.name.id;
  made.theory = scope.name();
  made.origin = scope.is_builtin() ? Origin::Library : Origin::User;
  made.location = scope.place(entry.name.offset);
  made.pvs.macro = declaration.kind == Declaration::Kind::Macro;
  made.obstacle = obstacle;
  if (!made.opaque() && !may_recur(entry)) refuse_kind(entry, made.location);
  Context context = context_of(entry);
  instance(entry, entry.name, context);
  add_formals(context);
  for (const Bindings& list : declaration.parameters) add_parameters(list, context);
  Shape result = located_shape(*declaration.type, context);
  if (declaration.type->kind != TypeExpr::Kind::Function) result.require();
  if (made.opaque()) {
    for (const TypeExpr* type = declaration.type; type->kind == TypeExpr::Kind::Function;
         type = type->other) {
      add_parameters(type->parts, context);
      result = Shape(result.arrow.back());
    }
    made.body = terms_.variable(made.name, result.require());
    // Its twin has to test for the whole of its parameters' types.
    if (made.pvs.loose) throw scope.outside(entry.name.offset, "a subtype of its parameters is");
    return terms_.define(std::move(made));
  }
  if (may_recur(entry)) return define_recursive(entry, context, result);
  Value body = value(*declaration.value, context, &result);
  // A definition that gives a function has that function's parameters too.
  for (const TypeExpr* type = declaration.type; type->kind == TypeExpr::Kind::Function; type = type->other) {
    const auto first = static_cast<std::ptrdiff_t>(made.parameters.size());
    add_parameters(type->parts, context);
    std::vector<Choices> args;
    std::for_each(made.parameters.begin() + first, made.parameters.end(),
                  [&](Term one) { args.push_back({data(one)}); });
    body = usable(applied(entry.name, {body}, args, context)[0]);
  }
  body.shape.require();
  made.body = body.term;
  note_inlined();
  refuse_repetition(entry, made);
  const Function* defined = terms_.define(std::move(made));
  require_only_quotients_cross(*defined);
  return defined;
}

void Elaborator::note_inlined() {
  for (const Entry* inlined : progress_->inlined)
    progress_->function.pvs.inlined.push_back(fmt::format("{}.{}", inlined->scope->name(), inlined->name.id));
}

void Elaborator::add_formals(Context& context) {
  for (const Entry* formal : context.scope->formals()) {
    const Context before = context_of(*formal, context.actuals);
    Term parameter = add_parameter(formal->name.id, shape(*formal).require());
    constrain(*formal->declaration->type, parameter, before, {});
    progress_->function.pvs.types.push_back(written(*formal->declaration->type, before));
    context.actuals[formal->index] = parameter;
  }
  progress_->function.pvs.formals = context.actuals.size();
}

void Elaborator::add_parameters(const Bindings& bindings, Context& context) {
  PvsForm& form = progress_->function.pvs;
  const Local* outer = context.locals;
  form.lists.push_back(0);
  for (const Binding& binding : bindings) {
    // The names of one binding share its type, which therefore sees none of them.
    const Context before = context;
    const Shape its =
        binding.type != nullptr ? located_shape(*binding.type, before) : shapes({binding}, before)[0];
    for (const Name& each : binding.names.empty() ? std::vector<Name>{{"x"}} : binding.names) {
      Term parameter = add_parameter(each.id, its.require());
      constrain(binding, parameter, before, {});
      form.types.push_back(parameter_type(binding, parameter, before));
      ++form.lists.back();
      if (!binding.names.empty()) bind(context, each, {its, parameter}, outer);
    }
  }
}

/// Parameters that hide each other end up in one list, and so need different names.
Term Elaborator::add_parameter(std::string_view name, Type type) {
  TermList& parameters = progress_->function.parameters;
  std::string unique(name == "_" ? "x" : name);
  while (
      std::any_of(parameters.begin(), parameters.end(), [&](Term other) { return *other->name == unique; }))
    unique += '_';
  return parameters.emplace_back(terms_.variable(unique, type));
}

/// A type that cannot be read is copied, and it is left to PVS to resolve its names again.
Phrase Elaborator::parameter_type(const Binding& binding, Term parameter, const Context& context) {
  try {
    if (binding.predicate == nullptr || binding.names.size() > 1) return written(binding, context);
    Term condition = term(*binding.predicate, bind(context, {binding}, {data(parameter)}), terms_.boolean());
    return written({binding.names, binding.type}, context) << " | " << condition;
  } catch (const Error& error) {
    if (!error.is_unsupported() || !context.actuals.empty() || binding.names.empty()) throw;
  }
  const Name& last = binding.names.back();
  const std::string base =
      compact(binding.type != nullptr ? binding.type_text
                                      : nearest(Entry::Kind::Variable, last, context).declaration->type_text);
  if (binding.predicate == nullptr) return {base};
  return {fmt::format("{{{} : {} | {}}}", last.id, base, compact(binding.predicate_text))};
}

/// Nothing could tell two such definitions apart.
void Elaborator::refuse_repetition(const Entry& entry, const Function& function) {
  const auto bare_types = [](const Function& one) { return one.preconditions.empty() && !one.pvs.loose; };
  if (!bare_types(function)) return;
  for (const Entry* other : entry.scope->visible(Entry::Kind::Value, entry.name, entry.position)) {
    const auto known = functions_.find(other);
    if (other->scope == entry.scope && known != functions_.end() && bare_types(*known->second) &&
        fits(terms_, shape(*other), shape(entry)))
      throw entry.scope->error(entry.name.offset,
                               fmt::format("'{}' is already defined with this type", entry.name.id));
  }
}

void Elaborator::refuse_kind(const Entry& entry, const Location& use) const {
  const Declaration& declaration = *entry.declaration;
  const Scope& scope = *entry.scope;
  if (entry.role == Entry::Role::OfDatatype)
    throw scope.outside(declaration.names[0].offset, "datatypes are");
  if (declaration.kind == Declaration::Kind::Recursive) throw recursion_refusal(entry);
  if (!declaration.formals.empty())
    throw scope.outside(entry.name.offset, "parameters in square brackets are");
  if (declaration.value != nullptr) return;
  const char* reason = scope.is_builtin() ? "is" : "has no definition; uninterpreted constants are";
  throw Error::unsupported(use,
                           fmt::format("'{}' {} outside the subset that surd reads", entry.name.id, reason));
}

/// The meaning of a name that stands for this entry.
Value Elaborator::use(const Entry& entry, const Name& name, const Context& context, const Shape* wanted) {
  const Shape& its = shape(entry);
  Value made{its};
  try {
    if (entry.role == Entry::Role::Formal) {
      its.require();
      made.term = context.actuals[entry.index];
      if (made.term == nullptr)
        throw context.scope->outside(name.offset, "a theory parameter without a value is");
    } else if (entry.role == Entry::Role::Enumerator) {
      made.term = enumerator(its.require(), entry.index);
    } else if (its.is_function()) {
      made = gather(entry, name, context, its, {});
    } else {
      refuse_kind_of_use(entry, context.scope->place(name.offset));
      made = invoke(entry, instance(entry, name, context, {wanted != nullptr ? wanted->origin : Instance()}),
                    {}, context.scope->place(name.offset));
    }
  } catch (const Error& error) {
    made.error = error;
  }
  made.entry = &entry;
  return made;
}

/// A function that takes one more list of arguments for the entry, after `lists`.
Value Elaborator::gather(const Entry& entry, const Name& name, const Context& context, const Shape& shape,
                         std::vector<Values> lists) {
  const auto apply = [this, &entry, name, context, &shape, earlier = std::move(lists)](
                         const Values& args, const Location& place) {
    refuse_kind_of_use(entry, place);
    std::vector<Values> all = earlier;
    all.push_back(args);
    const std::size_t count = argument_lists(entry);
    if (all.size() < count) return gather(entry, name, context, shape.arrow.back(), std::move(all));
    std::vector<Instance> hints;
    for (const Values& list : all) {
      for (const Value& argument : list) hints.push_back(argument.shape.origin);
    }
    const Instance home = instance(entry, name, context, hints);
    if (count > 0) return invoke(entry, home, all, place);
    refuse_kind(entry, place);
    const Value alias = expand(entry, home, {});
    std::vector<Choices> choices;
    for (const Value& argument : args) choices.push_back({argument});
    return Value(usable(applied(name, {alias}, choices, context)[0]));
  };
  return {shape, nullptr, apply, {}, &entry};
}

void Elaborator::refuse_kind_of_use(const Entry& entry, const Location& use) const {
  if (!primitive_of(entry) && !may_be_opaque(entry) && !may_recur(entry)) refuse_kind(entry, use);
}

Value Elaborator::invoke(const Entry& entry, const Instance& instance, const std::vector<Values>& lists,
                         const Location& place) {
  if (entry.declaration->kind == Declaration::Kind::Macro || !is_first_order(shape(entry), lists.size())) {
    refuse_kind(entry, place);
    return expand(entry, instance, lists);
  }
  if (!instance.complete())
    throw entry.scope->outside(entry.name.offset, "a theory parameter without a value is");
  const std::optional<Op> op = primitive_of(entry);
  const Function* called = op ? nullptr : callee(entry, place);
  TermList args = instance.actuals;
  for (const Values& list : lists) {
    for (const Value& argument : list) args.push_back(argument.term);
  }
  if (op) return data(make(*op, std::move(args), place));
  Value made = data(placed(terms_.call(called, std::move(args)), place));
  if (const TypeExpr& result = *entry.declaration->type;
      result.kind == TypeExpr::Kind::Name && made.term->type->is_tuple()) {
    Context inside = context_of(entry, instance.actuals);
    for (std::size_t i = 0; i < entry.declaration->parameters.size(); ++i)
      inside = bind(inside, entry.declaration->parameters[i], lists[i]);
    made.shape.origin = located_shape(result, inside).origin;
  }
  return made;
}

/// The entry's body with the arguments put in, which is what PVS makes of a macro too.
Value Elaborator::expand(const Entry& entry, const Instance& instance, const std::vector<Values>& lists) {
  const Declaration& declaration = *entry.declaration;
  if (declaration.kind != Declaration::Kind::Macro) {
    // Last, so that it is unfolded after every function that calls it.
    std::erase(progress_->inlined, &entry);
    progress_->inlined.push_back(&entry);
  }
  Context context = context_of(entry, instance.actuals);
  for (std::size_t i = 0; i < lists.size(); ++i) context = bind(context, declaration.parameters[i], lists[i]);
  const Shape result = located_shape(*declaration.type, context);
  if (!result.is_function()) result.require();
  Value body = value(*declaration.value, context, &result);
  if (body.term != nullptr && body.term->size > limits_.height) {
    throw Error(
        Fault::Limit, entry.scope->place(entry.name.offset),
        fmt::format("written out, a call of '{}' has more than {} parts", entry.name.id, limits_.height));
  }
  body.shape.origin = result.origin;
  return body;
}

}  // namespace surd::pvs
