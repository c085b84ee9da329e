// `pellucid/client`. Whatever is named here or in index.ts must keep working for ever; what only
// the workspace needs has an entry point of its own.
export type {
  Camera,
  DepthSimRequest,
  DepthSimResult,
  DeviceInfo,
  EffectInfo,
  Job,
  JobFrame,
  JobRequest,
  JobWebhookEvent,
  Link,
  MethodInfo,
  NewShare,
  PixelRequest,
  PixelResult,
  Problem,
  RenderRequest,
  SceneInfo,
  Session,
  Share,
  ShareRequest,
  Stats,
  WorkerInfo,
} from '@pellucid/core/protocol';
export * from './index.ts';
