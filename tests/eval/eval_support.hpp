#pragma once

#include "eval/evaluate.hpp"
#include "eval/print.hpp"

namespace surd::eval_test {

struct Fixture {
  Terms terms;
  Term x = terms.variable("x", terms.real());
  Term y = terms.variable("y", terms.real());
  SourcePtr file = std::make_shared<SourceFile>("file", std::string(50, ' '));

  Term n(long value) { return terms.integer(value); }
  template <class... Args>
  Term make(Op op, Args... args) {
    return terms.make(op, {args...});
  }
  Term at(std::size_t offset, Term term) { return terms.at({file, offset}, term); }
  Term bad() { return make(Op::Div, n(1), n(0)); }

  const Function* define(TermList parameters, Term body, TermList preconditions = {}) {
    Function function;
    function.name = "f";
    function.parameters = std::move(parameters);
    function.preconditions = std::move(preconditions);
    function.body = body;
    return terms.define(std::move(function));
  }

  static std::string pvs(Term term) { return to_string(evaluate(term, {}, Language::Pvs)); }
  static std::string coq(Term term) { return to_string(evaluate(term, {}, Language::Coq)); }
  static std::string rounded(Term term, long precision = 53) {
    return to_string(evaluate_rounded(term, {}, precision));
  }
};

template <class Work>
std::string failure_of(Work work) {
  try {
    work();
  } catch (const Error& error) {
    return (error.fault() == Fault::Limit ? "limit: " : "") + error.where().text() + " " + error.what();
  }
  return "no error";
}

}  // namespace surd::eval_test
