#include "emitters/pvs/recursion.hpp"

#include <fmt/core.h>

#include "emitters/pvs/script.hpp"

namespace surd::pvs_output {

void write_descent(Text& text) {
  text.line(2, "surd_depth(x : real) : nat = IF x >= 0 THEN floor_ceil.floor(x) + 1 ELSE 0 ENDIF");
  write_script(text, "surd_depth_TCC*", {"(then (skeep) (assert))"});
  text.blank();
  text.line(2,
            "surd_depth_falls : LEMMA FORALL (x : real) : x >= 0 IMPLIES surd_depth(x - 1) < surd_depth(x)");
  write_script(text, "surd_depth_falls", {R"((then (skeep) (expand "surd_depth") (lift-if) (ground)))"});
  text.blank();
  text.line(2, "surd_descent : LEMMA FORALL (p : [real -> bool]) :");
  text.line(4,
            "(FORALL (x : real) : (x >= 0 IMPLIES p(x - 1)) IMPLIES p(x)) IMPLIES FORALL (x : real) : p(x)");
  write_script(text, "surd_descent", {"(surd-descent)"});
  text.blank();
}

void write_measure(Text& text, const std::string& name, const std::string& counter, bool twin) {
  text.line(2, twin ? fmt::format("MEASURE surd_depth({})", counter) : "MEASURE " + counter);
  write_script(text, name + "_TCC*",
               {fmt::format("({} {})", twin ? "surd-depth-falls" : "surd-counts-down", lisp(counter))});
}

Induction::Induction(Text& text, Vocabulary& vocabulary, PvsPrinter& printer, Statement statement)
    : text_(text),
      statement_(std::move(statement)),
      bound_(printer.names.fresh("m")),
      predicate_(vocabulary.names.fresh(statement_.name + "_at")),
      use_(vocabulary.names.fresh(statement_.name + "_use")),
      step_(vocabulary.names.fresh(statement_.name + "_step")) {
  text_.line(2, fmt::format("{}({} : real) : bool = FORALL {} : {} = {} IMPLIES {}", predicate_, bound_,
                            statement_.binders, statement_.counter, bound_, statement_.claim));
}

std::string Induction::write_use() {
  text_.line(2, fmt::format("{} : LEMMA FORALL {} : {}({}) IMPLIES {}", use_, statement_.binders, predicate_,
                            statement_.counter, statement_.claim));
  write_script(text_, use_, {"(surd-specialize)"});
  return use_;
}

std::string Induction::write_replacement(const std::string& function, const std::string& call,
                                         const std::string& twin) {
  text_.line(
      2, fmt::format("{0} : LEMMA FORALL ({1} : real) : {2}({1}) IMPLIES {3} = LAMBDA {4} : IF {5} = {1} "
                     "THEN {6} ELSE {7} ENDIF",
                     use_, bound_, predicate_, function, statement_.binders, statement_.counter, twin, call));
  write_script(text_, use_, {"(surd-replacement)"});
  return use_;
}

void Induction::write_proof(const std::vector<std::string>& step) {
  text_.line(2, fmt::format("{0} : LEMMA FORALL {1} : ({2} >= 0 IMPLIES {3}({2} - 1)) IMPLIES {4}", step_,
                            statement_.binders, statement_.counter, predicate_, statement_.claim));
  write_script(text_, step_, step);
  text_.line(2,
             fmt::format("{} : LEMMA FORALL {} : {}", statement_.name, statement_.binders, statement_.claim));
  write_script(
      text_, statement_.name,
      {fmt::format("(surd-induct {} {} {})", lisp(statement_.counter), lisp(predicate_), lisp(step_))});
}

}  // namespace surd::pvs_output
