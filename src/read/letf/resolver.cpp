#include "read/letf/resolver.hpp"

#include <fmt/core.h>

#include <optional>
#include <utility>

namespace surd::letf {
namespace {

using Id = Types::Id;

class Resolver {
 public:
  explicit Resolver(const SourcePtr& file) : file_(file) {}

  Resolution run(const Program& program) {
    const std::vector<const Node*>& definitions = program.definitions;
    std::size_t outer = definitions.size();
    while (program.result != nullptr && outer > 0 && !definitions[outer - 1]->is_function()) --outer;
    for (std::size_t i = 0; i < outer; ++i) routine(*definitions[i]);
    if (program.result != nullptr) {
      current_ = program.result;
      found_.routines[current_];
      for (std::size_t i = outer; i < definitions.size(); ++i) local(*definitions[i]);
      infer(*program.result->parts[0]);
    }
    found_.outer = outer;
    return std::move(found_);
  }

 private:
  /// A variable, a function, or a variable that a routine defines.
  struct Meaning {
    std::optional<std::size_t> variable;
    const Node* routine;
  };

  Location place(const Node& node) const { return {file_, node.offset}; }

  [[noreturn]] void fail(const Node& node, const std::string& message) const {
    throw Error(Fault::Input, place(node), fmt::format(fmt::runtime(message), node.text));
  }

  void bind(std::string_view name, Meaning meaning) {
    meanings_[name].push_back(meaning);
    bound_.push_back(name);
  }

  void unbind_to(std::size_t mark) {
    for (; bound_.size() > mark; bound_.pop_back()) meanings_.at(bound_.back()).pop_back();
  }

  std::size_t add_variable(const Node& name, const Node* owner) {
    found_.variables.push_back({name.text, name.offset, types_.unknown(), owner});
    return found_.variables.size() - 1;
  }

  /// Binds the names, and returns the type. `first` is the first variable of the whole pattern.
  Id pattern(const Node& node, std::size_t first, const Node* routine) {
    if (node.op == Op::Tuple) {
      const Id left = pattern(*node.parts[0], first, routine);
      return types_.pair(left, pattern(*node.parts[1], first, routine));
    }
    const std::vector<Meaning>& earlier = meanings_[node.text];
    if (node.text != "_" && !earlier.empty() && earlier.back().variable >= first)
      fail(node, "'{}' is in this pattern twice");
    const std::size_t variable = found_.variable_of[&node] = add_variable(node, current_);
    bind(node.text, {variable, routine});
    return found_.variables[variable].type;
  }

  Id written_type(const Node& node) {
    if (node.op != Op::Tuple) return node.op == Op::Number ? Types::kNumber : Types::kTruth;
    const Id first = written_type(*node.parts[0]);
    return types_.pair(first, written_type(*node.parts[1]));
  }

  void local(const Node& let, const Node* routine = nullptr) {
    const Id value = infer(*let.parts[1]);
    types_.unify(pattern(*let.parts[0], found_.variables.size(), routine), value, place(*let.parts[1]));
  }

  void routine(const Node& definition) {
    const Node* outer = std::exchange(current_, &definition);
    Routine& made = found_.routines[current_];
    if (!definition.is_function()) {
      local(definition, &definition);
    } else {
      const std::size_t mark = bound_.size();
      made.argument = pattern(*definition.parts[0], found_.variables.size(), nullptr);
      const bool typed = definition.parts.size() > 3;
      if (typed) types_.unify(written_type(*definition.parts[3]), made.argument, place(*definition.parts[0]));
      made.result = typed ? written_type(*definition.parts[4]) : types_.unknown();
      check(*definition.parts[1], made.result);
      unbind_to(mark);
      bind(definition.text, {std::nullopt, &definition});
    }
    current_ = outer;
  }

  void use(std::size_t variable) {
    if (found_.variables[variable].owner != current_) found_.routines.at(current_).captured.insert(variable);
  }

  const Routine& call(const Node& node, const Node* callee) {
    const Routine& routine = found_.routines.at(found_.callee_of[&node] = callee);
    for (const std::size_t variable : routine.captured) use(variable);
    return routine;
  }

  Id name(const Node& node) {
    std::vector<Meaning>& meanings = meanings_[node.text];
    if (meanings.empty()) meanings.push_back({add_variable(node, nullptr), nullptr});
    const Meaning meaning = meanings.back();
    if (!meaning.variable) fail(node, "the function '{}' needs an argument");
    if (meaning.routine != nullptr) {
      call(node, meaning.routine);
    } else {
      use(*meaning.variable);
    }
    return found_.variables[found_.variable_of[&node] = *meaning.variable].type;
  }

  Id application(const Node& node) {
    const std::vector<Meaning>& meanings = meanings_[node.text];
    if (meanings.empty() || meanings.back().variable) {
      fail(node, current_->is_function() && current_->text == node.text
                     ? "'{}' calls itself, and letf has no recursion"
                     : "'{}' is not a function");
    }
    const Routine& routine = call(node, meanings.back().routine);
    check(*node.parts[0], routine.argument);
    return routine.result;
  }

  void check(const Node& node, Id expected) { types_.unify(expected, infer(node), place(node)); }

  Id uniform(const Node& node, Id operands, Id result) {
    for (const Node* part : node.parts) check(*part, operands);
    return result;
  }

  Id infer(const Node& node) {
    const std::vector<const Node*>& parts = node.parts;
    switch (node.op) {
      case Op::Variable: return name(node);
      case Op::Call: return application(node);
      case Op::True:
      case Op::False:
      case Op::Not:
      case Op::And:
      case Op::Or: return uniform(node, Types::kTruth, Types::kTruth);
      case Op::Equal:
      case Op::NotEqual: return uniform(node, types_.unknown(), Types::kTruth);
      case Op::If: {
        check(*parts[0], Types::kTruth);
        const Id first = infer(*parts[1]);
        check(*parts[2], first);
        return first;
      }
      case Op::Tuple: {
        const Id first = infer(*parts[0]);
        return found_.tuple_types[&node] = types_.pair(first, infer(*parts[1]));
      }
      case Op::Project: {
        const Id first = types_.unknown();
        const Id second = types_.unknown();
        return uniform(node, types_.pair(first, second), node.text == "fst" ? first : second);
      }
      case Op::Let: {
        const std::size_t mark = bound_.size();
        node.is_function() ? routine(node) : local(node);
        const Id scope = infer(*parts[2]);
        unbind_to(mark);
        return scope;
      }
      default: return uniform(node, Types::kNumber, is_comparison(node.op) ? Types::kTruth : Types::kNumber);
    }
  }

  const SourcePtr& file_;
  Resolution found_;
  Types& types_ = found_.types;
  const Node* current_ = nullptr;
  std::unordered_map<std::string_view, std::vector<Meaning>> meanings_;
  std::vector<std::string_view> bound_;
};

}  // namespace

Resolution resolve(const SourcePtr& file, const Program& program) {
  return Resolver(file).run(program);
}

}  // namespace surd::letf
