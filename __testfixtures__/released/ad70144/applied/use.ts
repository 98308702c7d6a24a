import type { ViewerAlpha, ViewerTab, ViewerZoom } from './viewer';

export const tabs = (viewer: ViewerTab) => [viewer.openTab(), viewer.closeTab(), viewer.pinTab()];
export const zoom = (viewer: ViewerZoom) => [viewer.zoomIn(), viewer.zoomOut(), viewer.resetZoom()];
export const rest = (viewer: ViewerAlpha) => [viewer.alpha(), viewer.bravo(), viewer.delta()];
