// The options of `weft bench` that define a campaign.
#pragma once

#include <map>

#include "cli/command.hpp"
#include "tools/bench/selection.hpp"

namespace weft::cli {

struct CampaignArguments {
  /// Whether any of these options was given.
  bool given = false;
  bench::Campaign campaign;
  bench::Selection selection;
  /// By label. They may come before or after their peer.
  std::map<std::string, std::string> cost_patterns;
  std::vector<std::string> peers;
  std::vector<std::string> inexact;

  [[nodiscard]] bench::Campaign define() const;
};

void add_campaign_options(Command& command, CampaignArguments& arguments);

}  // namespace weft::cli
