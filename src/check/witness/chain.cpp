#include "check/witness/chain.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <utility>

#include "read/imp/reader.hpp"

namespace surd::witness {
namespace {

class LinkReader {
 public:
  LinkReader(Pool& pool, const System& source, const System& target, const VariableSet& outputs,
             const Limits& limits)
      : pool_(pool), source_(source), target_(target), limits_(limits) {
    const VariableSet in_source(imp::mentioned_variables(pool, source.program().body));
    const VariableSet in_target(imp::mentioned_variables(pool, target.program().body));
    all_ = in_source | in_target | outputs;
    private_ = ((imp::assigned_variables(source.program().body) - in_target) |
                (imp::assigned_variables(target.program().body) - in_source)) -
               outputs;
  }

  Link read(const StepRecord& step, const std::string& path) {
    Link link{&source_, &target_, step.stuttering, {}};
    for (const PairRecord& record : step.pairs) {
      path_ = fmt::format("{}.pairs[{}]", path, link.pairs.size());
      Pair pair{place(target_, record.target), place(source_, record.source), record.moves};
      for (const std::string& part : record.rank) pair.rank.push_back(total_integer(part));
      if (record.extends && link.pairs.empty()) reject("has no pair before it to extend");
      pair.relation = relation(record, record.extends ? link.pairs.back().relation : Relation());
      if (record.reorder) pair.reorder = reorder(*record.reorder);
      link.pairs.push_back(std::move(pair));
    }
    return link;
  }

 private:
  [[noreturn]] void reject(const std::string& problem) const {
    throw Error(Fault::Rejected, {}, path_ + " " + problem);
  }

  Place place(const System& system, const std::string& name) const {
    const std::optional<Place> found = system.find(name);
    if (!found)
      reject(
          fmt::format("names the location {}, which {} does not have", name, system.program().file->path()));
    return *found;
  }

  VariableId variable(const std::string& name) const {
    const std::optional<VariableId> id = pool_.find(name);
    if (!id) reject(fmt::format("names the variable {}, which the programs do not have", name));
    return *id;
  }

  Expr formula(const std::string& text, imp::Sort sort) {
    Expr& known = (sort == imp::Sort::Bool ? conditions_ : integers_)[text];
    try {
      if (known == nullptr)
        known = imp::read_formula(pool_, std::make_shared<SourceFile>(path_, text), sort, limits_);
    } catch (const Error& error) {
      throw Error(error.fault() == Fault::Limit ? Fault::Limit : Fault::Rejected, error.where(),
                  error.what());
    }
    return known;
  }

  Expr total_integer(const std::string& text) {
    const Expr value = formula(text, imp::Sort::Int);
    if (pool_.domain(value)->op != imp::Op::True)
      reject(fmt::format("has {}, which is not defined everywhere", text));
    return value;
  }

  imp::Facts facts(const Names& texts) {
    imp::Facts all;
    for (const std::string& text : texts) all |= pool_.facts(imp::conjuncts(formula(text, imp::Sort::Bool)));
    for (const std::uint32_t number : all.members()) {
      const Expr fact = pool_.fact(number);
      if (fact->op != imp::Op::Equal || fact->args[0]->op != imp::Op::Variable ||
          fact->args[1]->sort > fact->args[0]->sort)
        continue;
      definitions_->of[fact->args[0]->variable].insert(number);
      if (pool_.domain(fact)->op == imp::Op::True) definitions_->total.insert(number);
    }
    return all;
  }

  Relation relation(const PairRecord& record, const Relation& before) {
    Relation result{record.same ? all_ : before.differ};
    for (const std::string& name : record.same.value_or(Names())) result.differ.erase(variable(name));
    for (const std::string& name : record.agree) result.differ.erase(variable(name));
    for (const std::string& name : record.differ) result.differ.insert(variable(name));
    result.differ |= private_;
    result.facts = before.facts - facts(record.without);
    result.facts |= facts(record.holds);
    result.definitions = definitions_;
    return result;
  }

  Reorder reorder(const ReorderRecord& record) {
    const auto bindings = [&](const std::map<std::string, std::string>& table) {
      Bindings all;
      for (const auto& [name, value] : table) all[variable(name)] = total_integer(value);
      return all;
    };
    Reorder result{record.source_statements, record.target_statements, {}};
    for (const BodyRecord& body : record.bodies) {
      result.bodies.push_back({place(source_, body.source), place(target_, body.target),
                               bindings(body.source_indices), bindings(body.target_indices)});
    }
    return result;
  }

  Pool& pool_;
  const System& source_;
  const System& target_;
  const Limits& limits_;
  VariableSet all_;
  /// Assigned by one program, unknown to the other and not observed: these always differ.
  VariableSet private_;
  std::string path_;
  std::shared_ptr<Definitions> definitions_ = std::make_shared<Definitions>();
  std::unordered_map<std::string, Expr> conditions_;
  std::unordered_map<std::string, Expr> integers_;
};

}  // namespace

Chain::Chain(const WitnessFile& file, const std::string& path,
             const std::function<SourcePtr(const std::string&)>& read, const Limits& limits) {
  if (file.steps.empty()) throw Error(Fault::Rejected, {}, path + " has no steps");
  const auto add = [&](const SourcePtr& text) {
    systems.emplace_back(pool, programs.emplace_back(imp::read_program(pool, text, limits)));
  };
  const auto name_of = [&](std::size_t step) { return fmt::format("{}: steps[{}]", path, step); };
  add(read(file.source));
  for (const StepRecord& step : file.steps) {
    const std::string name = name_of(programs.size() - 1) + ".program";
    add(step.program ? std::make_shared<SourceFile>(name, *step.program) : read(file.target));
  }
  if (programs.back().lists_outputs && programs.back().outputs != programs.front().outputs) {
    throw Error(Fault::Rejected, {},
                fmt::format("{} lists other outputs than those of {}", programs.back().file->path(),
                            programs.front().file->path()));
  }
  const VariableSet outputs(programs.front().outputs);
  for (std::size_t i = 0; i < file.steps.size(); ++i)
    links.push_back(
        LinkReader(pool, systems[i], systems[i + 1], outputs, limits).read(file.steps[i], name_of(i)));
}

std::unique_ptr<Chain> load_chain(const std::string& path, const std::string& source, const Limits& limits) {
  std::string given = source;
  const auto read = [&](const std::string& name) {
    if (!given.empty()) return load_source(std::exchange(given, ""));
    if (name.find_first_of(std::string_view("/\0", 2)) != std::string::npos)
      throw Error(Fault::Rejected, {},
                  fmt::format("{}: the file name '{}' leads out of its folder", path, name));
    const std::filesystem::path file = std::filesystem::path(path).parent_path() / name;
    if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored))
      throw Error(Fault::Rejected, {}, fmt::format("{}: the file {} is missing", path, file.string()));
    return load_source(file.string());
  };
  return std::make_unique<Chain>(from_json(load_source(path)), path, read, limits);
}

}  // namespace surd::witness
