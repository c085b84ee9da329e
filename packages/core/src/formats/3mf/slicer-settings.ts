import { readXml, type XmlElement } from '../text/xml.ts';
import type { Package } from './package.ts';

export interface SlicerPart {
  name: string | undefined;
  /** False for a volume that only changes settings, blocks supports or cuts. */
  isPrinted: boolean;
}

export interface SlicerObject {
  name: string | undefined;
  /** By the ids of its components' objects. */
  parts: Map<number, SlicerPart>;
}

const nameOf = (element: XmlElement) =>
  element.all('metadata').find(({ attributes }) => attributes.key === 'name')?.attributes.value;

/** Bambu Studio and OrcaSlicer name the objects of the root model in a file of their own. */
export async function readSlicerObjects(archive: Package): Promise<Map<number, SlicerObject>> {
  const settings = archive.find('Metadata/model_settings.config');
  const objects = settings ? (await readXml(settings))[0].all('object') : [];
  return new Map(
    objects.map((object) => {
      const parts = object.all('part').map((part): [number, SlicerPart] => {
        const { id, subtype = 'normal_part' } = part.attributes;
        return [Number(id), { name: nameOf(part), isPrinted: subtype === 'normal_part' }];
      });
      return [Number(object.attributes.id), { name: nameOf(object), parts: new Map(parts) }];
    }),
  );
}
