#include "tools/generate/warehouses.hpp"

#include <fmt/format.h>

#include "base/random.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {
namespace stations {

constexpr int kCount = 7;
/// Storage lies in blocks of 5 x 2 with aisles one cell wide, behind an open floor.
constexpr int kFloorWidth = 8;
constexpr int kBlockPitch = 6;
constexpr int kRowPitch = 3;
constexpr int kWidth = kFloorWidth + 5 * kBlockPitch;
constexpr int kHeight = 10 * kRowPitch + 1;
constexpr int kStationPitch = 4;

bool is_storage(Cell cell) {
  return cell.x >= kFloorWidth && (cell.x - kFloorWidth) % kBlockPitch != kBlockPitch - 1 &&
         cell.y % kRowPitch != 0;
}
Cell entrance(int station) { return {0, station * kStationPitch + 4}; }
Cell exit_of(int station) { return {0, station * kStationPitch + 2}; }

}  // namespace stations
}  // namespace

Problem station_warehouse(int pods, std::uint64_t seed) {
  using stations::kWidth;
  std::vector<bool> open;
  std::vector<Cell> storage;
  for (int i = 0; i < kWidth * stations::kHeight; ++i) {
    const Cell cell{i % kWidth, i / kWidth};
    if (stations::is_storage(cell)) storage.push_back(cell);
    open.push_back(cell.x > 0 && !stations::is_storage(cell));
  }
  if (pods > std::ssize(storage) / stations::kCount) {
    throw InputError(fmt::format("the warehouse stores {} pods for each station, not {}",
                                 storage.size() / stations::kCount, pods));
  }
  Random(seed).shuffle(storage);
  storage.resize(pods * stations::kCount);
  for (const Cell cell : storage) open[cell.y * kWidth + cell.x] = true;
  for (int station = 0; station < stations::kCount; ++station) {
    open[stations::entrance(station).y * kWidth] = true;
    open[stations::exit_of(station).y * kWidth] = true;
  }

  Problem problem;
  problem.kind = Kind::Teams;
  problem.objective = Objective::Makespan;
  problem.graph = std::make_shared<Graph>(Graph::grid(kWidth, stations::kHeight, open));
  const Graph& graph = *problem.graph;
  Team outgoing;
  for (int i = 0; i < std::ssize(storage); ++i) {
    if (i % pods == 0) problem.teams.push_back({{}, {}, AtGoal::Disappear});
    problem.teams.back().agents.push_back(problem.agents.add({graph.vertex_at(storage[i])}));
    problem.teams.back().targets.push_back(graph.vertex_at(stations::entrance(i / pods)));
  }
  for (int i = 0; i < std::ssize(storage); ++i) {
    outgoing.agents.push_back(
        problem.agents.add({graph.vertex_at(stations::exit_of(i / pods)), {}, i % pods}));
    outgoing.targets.push_back(graph.vertex_at(storage[i]));
  }
  problem.teams.push_back(std::move(outgoing));
  return problem;
}

DeliveryWarehouse delivery_warehouse() {
  constexpr int kWidth = 35;
  constexpr int kHeight = 21;
  constexpr int kShelfPitch = 4;
  constexpr int kMargin = 7;
  const auto from_side = [](Cell cell) { return std::min(cell.x, kWidth - 1 - cell.x); };
  const auto in_shelf_column = [&](Cell cell) {
    return from_side(cell) >= kMargin && cell.x != kWidth / 2;
  };
  std::vector<bool> open;
  for (int i = 0; i < kWidth * kHeight; ++i) {
    const Cell cell{i % kWidth, i / kWidth};
    open.push_back(!in_shelf_column(cell) || cell.y % kShelfPitch != 2);
  }
  DeliveryWarehouse warehouse{std::make_shared<Graph>(Graph::grid(kWidth, kHeight, open)), {}, {}};
  for (const Vertex v : warehouse.graph->vertices()) {
    const Cell cell = warehouse.graph->cell(v);
    if (in_shelf_column(cell) && cell.y % 2 == 1) warehouse.shelves.push_back(v);
    const bool inner_row = cell.y > 0 && cell.y < kHeight - 1;
    if (inner_row && from_side(cell) < kMargin && from_side(cell) % 3 != 0)
      warehouse.parking.push_back(v);
  }
  return warehouse;
}

}  // namespace weft
