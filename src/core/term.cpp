#include "core/term.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/rewrite.hpp"
#include "core/theory.hpp"

namespace surd {
namespace {

void require(bool condition) {
  if (!condition) throw std::invalid_argument("operands of the wrong number or type");
}

std::vector<Type> types_of(const TermList& terms) {
  std::vector<Type> types;
  types.reserve(terms.size());
  for (Term term : terms) types.push_back(term->type);
  return types;
}

/// A real, or a literal pair of such trees that is at most `depth` deep.
bool is_stacked(Term term, std::size_t depth) {
  if (term->type->is_real()) return true;
  return depth > 0 && term->op == Op::Tuple && term->args.size() == 2 &&
         is_stacked(term->args[0], depth - 1) && is_stacked(term->args[1], depth - 1);
}

/// The type of a record, an enumerator or a nat, which its operands do not tell.
Type labelled(Term term) {
  const bool literal = term->op == Op::Tuple || term->op == Op::Number;
  if (!literal || term->type == nullptr) return nullptr;
  return !term->type->labels.empty() || term->type->is_natural() ? term->type : nullptr;
}

TermNode node_of(Op op, TermList args) {
  TermNode node;
  node.op = op;
  node.args = std::move(args);
  return node;
}

}  // namespace

bool is_comparison(Op op) {
  return op >= Op::Less && op <= Op::NotEqual;
}

std::optional<mpz_class> integer_value(Term term) {
  if (term->op == Op::Number) return *term->number;
  if (term->op == Op::Neg && term->args[0]->op == Op::Number) return mpz_class(-*term->args[0]->number);
  return std::nullopt;
}

Terms::Terms() = default;
Terms::~Terms() = default;

std::size_t Terms::Hash::operator()(Term term) const {
  std::size_t hash = static_cast<std::size_t>(term->op) + (std::size_t{term->index} << 8U);
  const auto mix = [&hash](const void* part) {
    hash = (hash ^ std::hash<const void*>()(part)) * 0x9E3779B97F4A7C15U;
    hash ^= hash >> 29U;
  };
  for (Term arg : term->args) mix(arg);
  for (const void* part :
       std::initializer_list<const void*>{term->callee, term->number, term->name, term->location}) {
    if (part != nullptr) mix(part);
  }
  return hash;
}

bool Terms::Same::operator()(Term a, Term b) const {
  return a->op == b->op && a->index == b->index && a->args == b->args && a->callee == b->callee &&
         a->number == b->number && a->name == b->name && a->location == b->location &&
         labelled(a) == labelled(b);
}

Type Terms::tuple_type(const std::vector<Type>& parts, const std::vector<std::string>& labels) {
  require(parts.size() >= 2 && (labels.empty() || labels.size() == parts.size()));
  return &tuple_types_.try_emplace({parts, labels}, TypeNode{Sort::Tuple, parts, labels}).first->second;
}

Type Terms::enumeration(const std::string& name, const std::vector<std::string>& labels) {
  require(!labels.empty());
  return &enumerations_.try_emplace({name, labels}, TypeNode{Sort::Enumeration, {}, labels, name})
              .first->second;
}

Type Terms::type_of(const TermNode& node) {
  const TermList& args = node.args;
  const auto takes = [&args](std::size_t count, Type operand, Type result) {
    require(args.size() == count);
    for (Term arg : args) require(arg->type == operand);
    return result;
  };
  switch (node.op) {
    case Op::Number: require(node.number != nullptr); return node.type != nullptr ? node.type : real();
    case Op::True:
    case Op::False: return takes(0, nullptr, boolean());
    case Op::Variable: require(node.name != nullptr); return node.type;
    case Op::Neg:
    case Op::Sqrt:
    case Op::Power:
    case Op::Sign: return takes(1, real(), real());
    case Op::Add:
    case Op::Sub:
    case Op::Mul:
    case Op::Div: return takes(2, real(), real());
    case Op::Pick: return takes(3, real(), real());
    case Op::Less:
    case Op::LessEq:
    case Op::Greater:
    case Op::GreaterEq: return takes(2, real(), boolean());
    case Op::Equal:
    case Op::NotEqual: require(!args.empty()); return takes(2, args[0]->type, boolean());
    case Op::IsInteger: return takes(1, real(), boolean());
    case Op::Not: return takes(1, boolean(), boolean());
    case Op::And:
    case Op::Or:
    case Op::Implies: return takes(2, boolean(), boolean());
    case Op::If:
      require(args.size() == 3 && args[0]->type->is_bool() && args[1]->type == args[2]->type);
      return args[1]->type;
    case Op::Tuple: return node.type != nullptr ? node.type : tuple_type(types_of(args));
    case Op::Project:
      require(args.size() == 1 && node.index < args[0]->type->parts.size());
      return args[0]->type->parts[node.index];
    case Op::Call:
      require(node.callee != nullptr && types_of(args) == types_of(node.callee->parameters));
      return node.callee->body->type;
    case Op::Let: {
      require(args.size() >= 3);
      const TermList variables(args.begin() + 2, args.end());
      for (Term variable : variables) require(variable->op == Op::Variable);
      require(args[0]->type ==
              (variables.size() == 1 ? variables[0]->type : tuple_type(types_of(variables))));
      return args[1]->type;
    }
    case Op::At: require(args.size() == 1 && node.location != nullptr); return args[0]->type;
    case Op::Stack:
      require(!args.empty());
      for (std::size_t i = 0; i < args.size(); ++i) require(is_stacked(args[i], args.size() - 1 - i));
      return real();
  }
  throw std::invalid_argument("unknown operator");
}

Term Terms::intern(TermNode node) {
  if (const auto found = interned_.find(&node); found != interned_.end()) return *found;
  node.type = type_of(node);
  node.id = static_cast<std::uint32_t>(nodes_.size());
  node.has_root = node.op == Op::Sqrt || (node.callee != nullptr && node.callee->body->has_root);
  node.has_division = node.op == Op::Div || (node.callee != nullptr && node.callee->body->has_division);
  node.has_opaque = node.callee != nullptr && node.callee->body->has_opaque;
  node.has_recursion =
      node.callee != nullptr && (node.callee->recursive() || node.callee->body->has_recursion);
  for (Term arg : node.args) {
    node.has_recursion = node.has_recursion || arg->has_recursion;
    node.has_opaque = node.has_opaque || arg->has_opaque;
    node.has_root = node.has_root || arg->has_root;
    node.has_division = node.has_division || arg->has_division;
    node.size = std::min(TermNode::kHugeSize, node.size + arg->size);
    node.height = std::max(node.height, arg->height + 1);
  }
  if (node.callee != nullptr && node.callee->opaque()) {
    node.has_root = node.has_division = false;
    node.has_opaque = true;
  }
  return *interned_.insert(&nodes_.emplace_back(std::move(node))).first;
}

Term Terms::integer(const mpz_class& value) {
  if (value < 0) return make(Op::Neg, {integer(-value)});
  auto [entry, fresh] = numbers_.try_emplace(value, nullptr);
  if (fresh) {
    TermNode node;
    node.number = &entry->first;
    entry->second = intern(std::move(node));
  }
  return entry->second;
}

Term Terms::natural_number(const mpz_class& value) {
  require(value >= 0);
  TermNode node;
  node.number = integer(value)->number;
  node.type = natural();
  return intern(std::move(node));
}

Term Terms::truth(bool value) {
  return make(value ? Op::True : Op::False, {});
}

Term Terms::variable(std::string name, Type type) {
  TermNode node = node_of(Op::Variable, {});
  node.name = &names_.emplace_back(std::move(name));
  node.type = type;
  return intern(std::move(node));
}

Term Terms::placeholder(std::size_t index, Type type) {
  Term& entry = placeholders_[{index, type}];
  if (entry == nullptr) entry = variable("v" + std::to_string(index), type);
  return entry;
}

Term Terms::make(Op op, TermList args) {
  require(op != Op::Power && op != Op::Project);
  return intern(node_of(op, std::move(args)));
}

Term Terms::tuple(Type like, TermList parts) {
  TermNode node = node_of(Op::Tuple, std::move(parts));
  if (like->is_record()) node.type = tuple_type(types_of(node.args), like->labels);
  return intern(std::move(node));
}

Term Terms::enumerator(Type type, std::size_t position) {
  require(type->is_enumeration() && position < type->labels.size());
  TermNode node;
  node.number = integer(position)->number;
  node.type = type;
  return intern(std::move(node));
}

Term Terms::power(Term base, std::uint32_t exponent) {
  TermNode node = node_of(Op::Power, {base});
  node.index = exponent;
  return intern(std::move(node));
}

Term Terms::project(Term tuple, std::size_t position) {
  require(position < tuple->type->parts.size());
  if (tuple->op == Op::Tuple) return tuple->args[position];
  TermNode node = node_of(Op::Project, {tuple});
  node.index = static_cast<std::uint32_t>(position);
  return intern(std::move(node));
}

Term Terms::call(const Function* callee, TermList args) {
  TermNode node = node_of(Op::Call, std::move(args));
  node.callee = callee;
  return intern(std::move(node));
}

Term Terms::let(const TermList& variables, Term value, Term body) {
  TermList args{value, body};
  args.insert(args.end(), variables.begin(), variables.end());
  return make(Op::Let, std::move(args));
}

Term Terms::at(Location where, Term term) {
  TermNode node = node_of(Op::At, {term});
  node.location = &locations_.emplace_back(std::move(where));
  return intern(std::move(node));
}

Term Terms::rebuild(Term term, TermList args) {
  if (args == term->args) return term;
  if (term->op == Op::Project) return project(args.at(0), term->index);
  if (term->op == Op::Tuple) return tuple(term->type, std::move(args));
  TermNode node = node_of(term->op, std::move(args));
  node.index = term->index;
  node.callee = term->callee;
  node.location = term->location;
  return intern(std::move(node));
}

const Function* Terms::define(Function function) {
  Function* made = declare(std::move(function));
  complete(*made, made->body);
  return made;
}

Function* Terms::declare(Function function) {
  return functions_.emplace_back(std::make_unique<Function>(std::move(function))).get();
}

void Terms::complete(Function& function, Term body) {
  require(body->type == function.body->type);
  function.body = body;
  function.callees.clear();
  TermSet seen;
  tsl::robin_set<const Function*, AddressHash> called{&function};
  const std::function<void(Term)> note = [&](Term term) {
    if (term->op == Op::Call && called.insert(term->callee).second) function.callees.push_back(term->callee);
  };
  for (Term condition : function.preconditions) walk(condition, seen, note);
  walk(function.body, seen, note);
}

}  // namespace surd
