#pragma once

#include "planner/io/native/underlay.h"
#include "render/viewport.h"
#include "ui/document/document.h"

#include <QImage>

class QPainter;

namespace canopy {

/// Shows the picture that a document's site names. It is read in the background.
class PictureUnderlay : public QObject {
    Q_OBJECT

public:
    explicit PictureUnderlay(Document& document);

    bool isShown() const { return m_underlay && !m_sizes.empty(); }
    /// The box round it in map coordinates, also while it is being read. Empty if there is none.
    QRectF bounds() const;
    void paint(QPainter& painter, const Viewport& view) const;

signals:
    void loaded();
    void failed(const QString& message);

private:
    void follow();

    Document& m_document;
    std::optional<Underlay> m_underlay;
    std::vector<QImage> m_sizes; ///< Each is half as wide as the one before.
    BackgroundTask m_reader;
};

} // namespace canopy
