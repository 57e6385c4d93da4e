#pragma once

#include "flow/witness.hpp"

namespace surd::flow {

/// An operation, computed if its operands allow. The result has the operation's value wherever that is
/// defined.
Expr fold(Pool& pool, Op op, Exprs args);
/// Likewise for a whole expression.
Expr folded(Pool& pool, Expr expr);

/// The comparison that holds just where one does not.
Op opposite(Op comparison);
/// What a condition says if it is `outcome`, as conjuncts, with no `not` before a comparison.
Exprs literals(Pool& pool, Expr condition, bool outcome);

}  // namespace surd::flow
