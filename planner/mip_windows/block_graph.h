#pragma once

#include "planner/mip_windows/window.h"

namespace canopy {

/// The ground of a window's robots, contracted to blocks that a robot takes whole or not at all.
///
/// Inside the window a block is a few vertices with the same holders. Outside it, each connected piece of a
/// robot's set is a block. The piece with the root stays with its robot, but the others can change hands.
struct BlockGraph {
    /// Bit i stands for the window's robot i.
    using Team = unsigned;

    struct Link {
        int block;
        double weight; ///< Of the lightest edge to it.
    };
    struct Block {
        VertexSet vertices{};
        double weight = 0; ///< Of its own spanning tree.
        Team holders = 0;
        Team allowed = 0;
        bool required = false; ///< It has a vertex that would otherwise be left uncovered.
        std::vector<Link> links{};
    };

    std::vector<Block> blocks;
    std::vector<int> roots; ///< For each of the window's robots, the block with its root.
};

/// Blocks inside the window have at most `grain` vertices.
BlockGraph contractToBlocks(const WorkingCover& cover, const Window& window, int grain, Random& random);

} // namespace canopy
