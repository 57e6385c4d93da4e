#pragma once

#include <functional>
#include <map>

#include "fixed/graph.hpp"

namespace surd::fixed {

/// Builds signs so that as little as possible has to be computed for them: that of a product comes from its
/// factors, and that of a sum from comparing its terms.
class SignBuilder {
 public:
  explicit SignBuilder(Graph& graph) : graph_(graph) {}

  Graph& graph() const { return graph_; }
  Ref of(Ref value) { return of(value, 0); }
  /// Op::Pick, for any three numbers. `d` is built only if it can matter.
  Ref pick(Ref p, Ref r, const std::function<Ref()>& d);
  /// The same where they are the three signs that decide a root, so that r is the answer if p is 0.
  Ref decide_root(Ref p, Ref r, const std::function<Ref()>& d);

 private:
  Ref of(Ref value, int choices);

  Graph& graph_;
  std::map<Id, Ref> known_;
};

}  // namespace surd::fixed
