// The arrays of one problem, which all its contenders share, and the result that they must give.
#ifndef BENCH_WORKLOAD_H
#define BENCH_WORKLOAD_H

#include <memory>
#include <string>

#include "array.h"
#include "contest.h"
#include "problem.h"

namespace bench
{

class Workload
{
  public:
    explicit Workload(const Problem &problem);

    /** Plan, check every element of one run, and join `contest`, with the error in eps as the
     *  figure "NAME.error". Does nothing if the planner declines; throws if the result is wrong. */
    void enter(Contest &contest, const std::string &name, const Planner &planner) const;

    /** Join `contest` with memcpy of the input array, and a pass over the output. */
    void enter_memcpy(Contest &contest) const;

  private:
    struct Data;
    std::shared_ptr<Data> data_;
};

/** The floor of any work in place: one read and one write of the array. */
Contender pass_over(const std::shared_ptr<Array> &array, size_t elements);

} // namespace bench

#endif
