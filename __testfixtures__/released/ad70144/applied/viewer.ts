export interface ViewerTab {
  openTab(): void;
  closeTab(): void;
  pinTab(): void;
}

export interface ViewerZoom {
  zoomIn(): void;
  zoomOut(): void;
  resetZoom(): void;
}

export interface ViewerAlpha {
  alpha(): void;
  bravo(): void;
  delta(): void;
}

/** @deprecated Use {@link ViewerTab}, {@link ViewerZoom} or {@link ViewerAlpha}. */
export interface Viewer extends ViewerTab, ViewerZoom, ViewerAlpha {}
