import type { Viewer } from './viewer';

export const tabs = (viewer: Viewer) => [viewer.openTab(), viewer.closeTab(), viewer.pinTab()];
export const zoom = (viewer: Viewer) => [viewer.zoomIn(), viewer.zoomOut(), viewer.resetZoom()];
export const rest = (viewer: Viewer) => [viewer.alpha(), viewer.bravo(), viewer.delta()];
