#include "flow/passes.hpp"

namespace surd::flow {
namespace {

constexpr int kMostHops = 64;
// A jump that goes can leave a label, a skip and a branch without use.
constexpr int kMostCompressions = 8;

class Compression {
 public:
  Compression(Context& context, const Unit& unit)
      : context_(context), system_(unit.system), reached_(system_.size()) {
    std::vector<Place> waiting{0};
    while (!waiting.empty()) {
      const Place place = waiting.back();
      waiting.pop_back();
      if (reached_[place]) continue;
      reached_[place] = true;
      for (const Place next : system_[place].successors()) waiting.push_back(next);
      if (kind_at(place) == Kind::Goto) targets_.insert(last_destination(place));
    }
  }

  imp::Program rewritten(const Unit& unit) {
    const std::vector<std::string>& last = unit.program.end_labels;
    imp::Program program = with_body(unit, {});
    Labels ending;
    program.body = rewritten(unit.program.body, {last.begin(), last.end()}, &ending);
    program.end_labels.insert(program.end_labels.begin(), ending.begin(), ending.end());
    return program;
  }

 private:
  using Labels = std::vector<std::string>;

  std::optional<Kind> kind_at(Place place) const {
    return place == system_.end() ? std::nullopt : std::optional(system_[place].statement->kind);
  }

  /// That of the last jump in a chain of jumps and skips; its own if the chain does not end soon.
  const std::string& last_destination(Place jump) const {
    Place last = jump;
    Place place = system_[jump].next;
    for (int hops = 0; kind_at(place) == Kind::Goto || kind_at(place) == Kind::Skip;
         place = system_[place].next) {
      if (++hops > kMostHops) return system_[jump].statement->destination;
      if (kind_at(place) == Kind::Goto) last = place;
    }
    return system_[last].statement->destination;
  }

  /// `following` are the labels of what comes after the block. Labels at its end go to `ending`, if there is
  /// one.
  Block rewritten(const Block& block, std::set<std::string> following, Labels* ending = nullptr) {
    Block result;
    for (auto statement = block.rbegin(); statement != block.rend(); ++statement) {
      const Place first = system_.start_of(*statement);
      Statement made = heading_of(*statement);
      made.body =
          rewritten(statement->body, statement->kind == Kind::If ? following : std::set<std::string>());
      if (made.kind == Kind::If) made.otherwise = rewritten(statement->otherwise, following);
      if (made.kind == Kind::Goto) made.destination = last_destination(first);
      const bool hollow = made.body.empty() && made.otherwise.empty();
      const bool idle = made.kind == Kind::Skip || (hollow && (made.kind == Kind::If || !reached_[first])) ||
                        (made.kind == Kind::Goto && following.contains(made.destination));
      if (!idle) following.clear();
      following.insert(made.labels.begin(), made.labels.end());
      if (!idle) {
        context_.changes += made.destination == statement->destination ? 0 : 1;
        result.push_back(std::move(made));
        continue;
      }
      std::erase_if(made.labels, [&](const std::string& label) { return !targets_.contains(label); });
      Labels* heir = result.empty() ? ending : &result.back().labels;
      const bool stays = heir == nullptr && !made.labels.empty();
      context_.changes += stays && made.kind == Kind::Skip ? 0 : 1;
      if (stays) result.push_back({Kind::Skip, made.id, made.where, made.labels});
      if (heir != nullptr) heir->insert(heir->begin(), made.labels.begin(), made.labels.end());
    }
    std::reverse(result.begin(), result.end());
    return result;
  }

  Context& context_;
  const System& system_;
  std::vector<bool> reached_;
  std::set<std::string> targets_;
};

}  // namespace

void compress(Context& context, const UnitPtr& source, std::vector<Witness>& steps) {
  UnitPtr current = source;
  for (int round = 0; round < kMostCompressions; ++round) {
    const std::size_t before = context.changes;
    imp::Program program = Compression(context, *current).rewritten(*current);
    if (context.changes == before) return;
    steps.push_back(match(current, make_unit(context.pool, std::move(program))));
    current = steps.back().target;
  }
}

}  // namespace surd::flow
