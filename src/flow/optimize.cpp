#include "flow/optimize.hpp"

#include <fmt/format.h>

#include <utility>

#include "flow/passes.hpp"

namespace surd::flow {
namespace {

const PassInfo& pass_named(const std::string& name) {
  std::vector<std::string> names;
  for (const PassInfo& pass : all_passes()) {
    const std::string words = fmt::format(" {} {} ", pass.name, pass.other_names);
    if (!name.empty() && name.find(' ') == std::string::npos &&
        words.find(" " + name + " ") != std::string::npos)
      return pass;
    names.emplace_back(pass.name);
  }
  throw Error(Fault::Input, {},
              fmt::format("there is no pass '{}'; the passes are {}", name, fmt::join(names, ", ")));
}

}  // namespace

const std::vector<PassInfo>& all_passes() {
  static const std::vector<PassInfo> passes{{"ccp", "cp constprop constants", propagate_constants},
                                            {"dce", "dead-code", remove_dead_code},
                                            {"cfg", "compress", compress},
                                            {"licm", "hoist", hoist_invariant_code},
                                            {"reverse", "reversal", reverse_loops},
                                            {"interchange", "", interchange_loops},
                                            {"fuse", "fusion", fuse_loops},
                                            {"distribute", "distribution", distribute_loops},
                                            {"tile", "tiling", tile_loops},
                                            {"elim", "", eliminate}};
  return passes;
}

/// The second round of constants settles the guards of hoisted code.
std::vector<std::string> default_passes() {
  return {"ccp", "dce", "licm", "ccp", "cfg"};
}

Optimized optimize(Pool& pool, imp::Program program, const Options& options) {
  std::vector<const PassInfo*> passes;
  for (const std::string& name : options.passes.empty() ? default_passes() : options.passes)
    passes.push_back(&pass_named(name));
  Context context{pool, options};
  Optimized result;
  UnitPtr current = make_unit(pool, std::move(program));
  for (const PassInfo* pass : passes) {
    std::vector<Witness> steps;
    pass->run(context, current, steps);
    result.changes.emplace_back(pass->name, std::exchange(context.changes, 0));
    for (Witness& step : steps) {
      current = step.target;
      step.passes = {pass->name};
      std::optional<Witness> composed;
      if (options.compose && !result.steps.empty()) composed = compose(pool, result.steps.back(), step);
      if (composed) result.steps.pop_back();
      result.steps.push_back(composed ? std::move(*composed) : std::move(step));
    }
  }
  if (result.steps.empty()) result.steps.push_back(match(current, current));
  result.notes = std::move(context.notes);
  return result;
}

}  // namespace surd::flow
