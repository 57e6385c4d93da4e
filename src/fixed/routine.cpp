#include "fixed/routine.hpp"

namespace surd::fixed {
namespace {

mpq_class two_to(int exponent) {
  const mpq_class one = 1;
  return exponent < 0 ? mpq_class(one >> -exponent) : mpq_class(one << exponent);
}

/// Whether an input has its type and keeps its promise.
Ref admitted(Graph& graph, Ref x, const Scalar& input, const Promise& promise) {
  const auto at_least = [&](Ref a, const mpq_class& bound) {
    return graph.test(kNonNegative, graph.compare(a, graph.constant(bound)));
  };
  Refs all;
  if (!input.labels.empty())
    all = {at_least(x, 0), -at_least(x, input.labels.size()), graph.multiple(x, kOne)};
  if (promise.between) {
    all.push_back(at_least(x, promise.between->low));
    all.push_back(at_least(-x, -promise.between->high));
  }
  if (promise.smallest) {
    const Ref magnitude = graph.select(at_least(x, 0), x, -x);
    const Ref large = at_least(magnitude, *promise.smallest);
    all.push_back(graph.select(large, kTrue, graph.test(kZero, graph.compare(x, kNought))));
  }
  if (promise.fixed_point) {
    const mpq_class end = two_to(promise.fixed_point->integer_bits);
    all.push_back(at_least(x, -end));
    all.push_back(-at_least(x, end));
    all.push_back(graph.multiple(x, graph.constant(two_to(-promise.fixed_point->fraction_bits))));
  }
  Ref holds = kTrue;
  for (const Ref part : all) holds = graph.both(holds, part);
  return holds;
}

Lowered lowered(const Routine& routine, const Function* predicate, const Catalogue& catalogue,
                Lowering::Side side) {
  Lowered function;
  Graph& graph = function.graph;
  for (const Scalar& input : routine.inputs)
    function.inputs.push_back(graph.input(function.inputs.size(), input.type->is_bool()));
  Refs arguments;
  for (std::size_t i = 0; i < routine.inputs.size(); ++i) {
    const Scalar& input = routine.inputs[i];
    const Ref x = function.inputs[i];
    const Ref present = input.option ? arguments[*input.option] : kTrue;
    arguments.push_back(graph.select(present, x, input.type->is_bool() ? kFalse : kNought));
    const Ref has_sign = graph.select(present, graph.test(input.signs, graph.compare(x, kNought)), kTrue);
    function.domain =
        graph.both(function.domain, graph.both(admitted(graph, x, input, routine.promises[i]), has_sign));
  }
  Lowering lowering(graph, catalogue, side);
  function.results = lowering.value(routine.source, arguments);
  for (const Scalar& result : routine.results) function.truths.push_back(result.type->is_bool());
  if (predicate != nullptr)
    function.domain = graph.both(function.domain, lowering.value(predicate, arguments).front());
  return function;
}

}  // namespace

void require_small(const Function* function, const Catalogue& catalogue) {
  Graph graph;
  Refs inputs;
  for (const Scalar& input : input_scalars(*function))
    inputs.push_back(graph.input(inputs.size(), input.type->is_bool()));
  Lowering(graph, catalogue, Lowering::Side::Source).value(function, inputs);
}

Routine plan_routine(const Function* function, const Function* predicate, std::vector<Promise> promises,
                     const Catalogue& catalogue) {
  Routine routine;
  routine.source = function;
  routine.inputs = input_scalars(*function);
  routine.promises = std::move(promises);
  routine.results = result_scalars(*function);
  const Lowered source = lowered(routine, predicate, catalogue, Lowering::Side::Source);
  routine.ranges = input_ranges(source.graph, source.domain, routine.inputs.size());
  routine.filter = plan_filter(pruned(source));
  routine.exact =
      plan_exact(pruned(lowered(routine, predicate, catalogue, Lowering::Side::Target)), routine.ranges);
  return routine;
}

}  // namespace surd::fixed
