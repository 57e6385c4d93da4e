#include "flow/witness.hpp"

namespace surd::flow {
namespace {

/// The strongly connected parts of the graph of steps that one program takes alone, by Tarjan's algorithm. A
/// pair's rank is the height of its part. Of a cycle only the pair with the variant is kept.
class Ranking {
 public:
  Ranking(Pool& pool, const Witness& witness)
      : pool_(pool),
        source_(witness.source->system),
        pairs_(witness.pairs),
        index_(witness),
        marks_(pairs_.size()),
        ranks_(pairs_.size()) {}

  std::optional<Ranks> find() {
    for (std::size_t i = 0; i < pairs_.size(); ++i) {
      if (marks_[i].number == 0) visit(i);
    }
    std::set<Place> named{0};
    for (std::size_t i = 0; i < pairs_.size(); ++i) {
      if (ranks_[i]) named.insert(pairs_[i].source);
    }
    if (std::find(ranks_.begin(), ranks_.end(), std::nullopt) != ranks_.end()) add_heads(named);
    for (std::size_t i = 0; i < pairs_.size(); ++i) failed_ |= !ranks_[i] && named.contains(pairs_[i].source);
    return failed_ ? std::nullopt : std::optional(std::move(ranks_));
  }

 private:
  struct Mark {
    std::size_t number = 0;
    std::size_t low = 0;
    std::size_t height = 0;
    bool open = false;
    bool loops = false;
  };

  /// The checker also stops somewhere on each other cycle of the source, even on one that no run goes round.
  void add_heads(std::set<Place>& stops) const {
    std::vector<bool> seen(source_.size());
    std::vector<bool> open(source_.size());
    const std::function<void(Place)> search = [&](Place place) {
      seen[place] = open[place] = true;
      for (const Place next : source_[place].successors()) {
        if (open[next]) stops.insert(next);
        if (!seen[next] && !stops.contains(next)) search(next);
      }
      open[place] = false;
    };
    for (Place place = 0; place < source_.size(); ++place) {
      if (!seen[place]) search(place);
    }
  }

  void visit(std::size_t pair) {
    Mark& mark = marks_[pair];
    mark.number = mark.low = ++count_;
    mark.open = true;
    stack_.push_back(pair);
    for (const std::size_t next :
         pairs_[pair].moves == Move::Both ? std::vector<std::size_t>() : index_.after(pairs_[pair])) {
      if (marks_[next].number == 0) visit(next);
      mark.loops |= marks_[next].open;
      if (marks_[next].open) mark.low = std::min(mark.low, marks_[next].low);
      mark.height = std::max(mark.height, marks_[next].open ? 1 : marks_[next].height + 1);
    }
    if (mark.low == mark.number) close(pair);
  }

  void close(std::size_t root) {
    const auto first = std::find(stack_.rbegin(), stack_.rend(), root).base() - 1;
    const std::vector<std::size_t> part(first, stack_.end());
    stack_.erase(first, stack_.end());
    const bool cycle = marks_[root].loops;
    std::size_t height = 0;
    for (const std::size_t pair : part) height = std::max(height, marks_[pair].height);
    std::size_t kept = 0;
    for (const std::size_t pair : part) {
      marks_[pair].open = false;
      marks_[pair].height = height;
      failed_ |= cycle && pairs_[pair].moves != Move::Source;
      if (cycle && pairs_[pair].variant.empty()) continue;
      Exprs rank = cycle ? pairs_[pair].variant : Exprs();
      if (height > 0) rank.insert(rank.begin(), pool_.number(height));
      ranks_[pair] = std::move(rank);
      ++kept;
    }
    failed_ |= kept != 1;
  }

  Pool& pool_;
  const System& source_;
  const std::vector<Pair>& pairs_;
  PairIndex index_;
  std::vector<Mark> marks_;
  std::vector<std::size_t> stack_;
  std::size_t count_ = 0;
  Ranks ranks_;
  bool failed_ = false;
};

}  // namespace

std::optional<Ranks> find_ranks(Pool& pool, const Witness& witness) {
  return Ranking(pool, witness).find();
}

}  // namespace surd::flow
