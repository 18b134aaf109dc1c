#pragma once

#include "planner/model/site/tool_shape.h"
#include "render/layers.h"

#include <memory>

namespace canopy {

/// What a site's ground is painted on, each figure over those before it. Figures are in local metres.
class SiteCanvas {
public:
    SiteCanvas() = default;
    SiteCanvas(const SiteCanvas&) = delete;
    SiteCanvas& operator=(const SiteCanvas&) = delete;
    virtual ~SiteCanvas() = default;

    /// The shapes must not overlap.
    virtual void fillInside(const Shapes& shapes, QRgb colour) = 0;
    virtual void fillOutside(const Shapes& shapes, QRgb colour) = 0;
    /// What a tool passes over.
    virtual void sweep(const ToolShape& tool, const ToolMove& move, QRgb colour) = 0;
    /// What the map's tool can reach from the outlines of shapes, with any heading.
    virtual void reachFrom(const Shapes& shapes, QRgb colour) = 0;
    /// Of a mesh that is lined up with the map.
    virtual void fillSamples(const SampleSet& samples, const Mesh& mesh, QRgb colour) = 0;
    /// The pixels of the scan, but for those whose colour is 0. The colours are in the order of `Ground`.
    virtual void fillScan(std::span<const QRgb> colours) = 0;
    /// Call it when the tints are done, which may be drawn coarsely, and before the figures that must be
    /// sharp.
    virtual void sharpen() = 0;
    virtual void finish() = 0;
};

/// Both begin as the visible part of the map in one colour.
/// Takes time that follows the pixels and the outlines in view, and not the size of the site.
std::unique_ptr<SiteCanvas> pixelCanvas(const Easel& easel, QRgb colour);
/// Draws with paths and lines alone, as for SVG.
std::unique_ptr<SiteCanvas> vectorCanvas(const Easel& easel, QRgb colour);

} // namespace canopy
