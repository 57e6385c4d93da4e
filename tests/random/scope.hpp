#pragma once

#include <optional>
#include <string>
#include <vector>

#include "random/dice.hpp"
#include "random/program.hpp"

namespace surd::random {

/// A variable or a definition.
struct Symbol {
  std::string name;
  Shape shape;
  std::vector<Parameter> parameters{};
  bool defined = false;
};

/// What an expression that is being generated may use.
struct Scope {
  std::vector<Symbol> symbols;  ///< The latest comes last. Shadowed ones are gone.
  std::vector<Expr> nonnegative;
  std::vector<Expr> nonzero;
  std::vector<Expr> radicands;  ///< Used already, and so worth repeating.
  /// What a guard or a let was made for. It takes the place of the next real leaf.
  std::optional<Expr> pending;

  /// Forgets all that the new symbol shadows.
  void declare(Symbol symbol);
};

/// Chooses names, many of which clash with each other, with those that surd makes, or with the keywords of
/// another language.
class Namer {
 public:
  Namer(Dice& dice, Language language, bool clashes) : dice_(dice), language_(language), clashes_(clashes) {}

  /// Both return a name that is not in `taken`, and add it.
  std::string variable(const Scope& scope, const Shape& shape, std::vector<std::string>& taken);
  std::string function(const Scope& scope, std::vector<std::string>& taken);

 private:
  std::string clashing(const Scope& scope);
  std::string choose(const Scope& scope, const std::string& letters, const std::vector<std::string>& taken);

  Dice& dice_;
  Language language_;
  bool clashes_;
};

}  // namespace surd::random
