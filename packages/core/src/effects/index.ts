import { chooseEffect, type ValidRenderRequest } from '../protocol/index.ts';
import type { Scene } from '../scene/scene.ts';
import { type Setup, type Shot, type Stage, shotOf } from '../scene/shot.ts';
import { type CsgSetup, setUpCsg } from './csg.ts';
import { type InterferenceSetup, setUpInterference } from './interference.ts';
import { withShading } from './shading.ts';
import { setUpTranslucency, type TranslucencySetup } from './translucency.ts';

export type EffectSetup = Setup<'transparency'> | TranslucencySetup | CsgSetup | InterferenceSetup;

const TRANSPARENCY: EffectSetup = {
  id: 'transparency',
  conditions: {},
  buffers: {},
  compositeBytes: 16,
  needsAllFaces: () => false,
};

function setUpEffect(stage: Stage): EffectSetup {
  const choice = chooseEffect(stage.request.effect);
  if (choice.id === 'translucency') return setUpTranslucency(stage, choice);
  if (choice.id === 'interference') return setUpInterference(stage, choice);
  return choice.id === 'csg' ? setUpCsg(stage, choice) : TRANSPARENCY;
}

export type EffectShot = Shot<EffectSetup>;

export const setUpShot = (scene: Scene, request: ValidRenderRequest): EffectShot =>
  shotOf(scene, request, (stage) => withShading(stage, setUpEffect(stage)));
