#pragma once

#include "check/witness/chain.hpp"

namespace surd::witness {

/// SMT-LIB commands that are unsatisfiable only if a formula is valid. It takes no formula about whole
/// arrays.
class Script {
 public:
  /// In all but Exact, products, quotients and roots of variables are uninterpreted functions. Sorted puts
  /// the factors of a product in order first.
  enum class Products { Exact, Sorted, AsWritten };

  Script(Pool& pool, Products products) : pool_(pool), products_(products) {}

  /// The name or the text of a term. Its symbols are declared among the commands.
  std::string term(Expr expr);
  /// Asserts that the formula is false.
  void deny(Expr formula);
  const std::string& commands() const { return commands_; }
  /// Nothing was left uninterpreted, so a model is a counterexample.
  bool exact() const { return exact_; }

 private:
  std::string term(Expr expr, imp::Sort sort);
  std::string compute(Expr expr);
  std::string applied(const char* name, const Exprs& args, imp::Sort sort);
  std::string uninterpreted(const std::string& name, const Exprs& args, imp::Sort sort);
  std::string product(Expr expr);
  std::string root(Expr expr);
  std::string stored(const std::string& array, Expr store, std::size_t position);
  std::string element(Expr select);
  std::string sum(Expr expr);
  Expr power(Expr base, unsigned long exponent);
  bool linear() const { return products_ != Products::Exact; }

  Pool& pool_;
  Products products_;
  bool exact_ = true;
  std::string commands_;
  std::unordered_map<Expr, std::string> terms_;
  std::unordered_set<std::string> functions_;
};

}  // namespace surd::witness
