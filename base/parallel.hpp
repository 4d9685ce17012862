#pragma once

#include <functional>

namespace weft {

/// Calls `job` for 0 to `count - 1`, in that order if there is one thread. The caller is one of
/// the threads. After a job throws no other starts, and the first exception is passed on.
void parallel_for(int threads, int count, const std::function<void(int)>& job);

}  // namespace weft
