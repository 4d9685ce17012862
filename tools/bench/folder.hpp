#pragma once

#include "base/file_guards.hpp"
#include "tools/bench/campaign.hpp"

namespace weft::bench {

/// A campaign's folder while this process works in it. Any number of processes may do so at once,
/// but only on one definition.
class CampaignFolder {
 public:
  /// Stores `definition` if one is given, and else loads the folder's. Throws InputError if another
  /// campaign is running there, or if its files would replace one of `inputs` or a stranger's.
  CampaignFolder(const std::filesystem::path& folder, std::optional<Campaign> definition,
                 const Files& inputs);

  [[nodiscard]] const Campaign& campaign() const { return campaign_; }

 private:
  /// The system drops its locks when the process ends, however that comes.
  class LockFile {
   public:
    explicit LockFile(const std::filesystem::path& file);
    LockFile(const LockFile&) = delete;
    LockFile& operator=(const LockFile&) = delete;
    ~LockFile();
    /// False only if another process is in the way. Without locks on the file system, none ever is.
    bool set(int byte, short type, bool wait);

   private:
    int descriptor_;
  };

  std::optional<LockFile> lock_;
  Campaign campaign_;
};

}  // namespace weft::bench
