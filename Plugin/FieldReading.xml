<ServerManagerConfiguration>
  <ProxyGroup name="internal_filters">
    <!-- The properties of vtkLineFieldAlgorithm, for the proxies of its subclasses to inherit. -->
    <SourceProxy name="LineFieldReading" class="vtkLineFieldAlgorithm">
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field" optional="1"/>
        <Documentation>
          A surface or a solid, of which the outside is used. Blocks are joined.
        </Documentation>
      </InputProperty>

      <!-- With no association, Python would take the default from the active source, not Input. -->
      <StringVectorProperty name="Field" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values_delimiter=";"
                            default_values="0;0;0;0;">
        <LineFieldArrayDomain name="array_list" input_domain_name="input_array">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="FieldType" function="FieldType"/>
            <Property name="Components" function="Components"/>
          </RequiredProperties>
        </LineFieldArrayDomain>
        <Documentation>
          The point or cell array to analyse, in any unit; by default the likeliest tensor.
          Choosing one of a family of scalars, such as stress_xx or S11, takes them all.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   value="6" inverse="1"/>
        </Hints>
      </StringVectorProperty>

      <IntVectorProperty name="FieldType" command="SetFieldType" number_of_elements="1"
                         default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="1" text="Tensor"/>
          <Entry value="2" text="Direction"/>
          <Entry value="3" text="Angle"/>
          <Entry value="4" text="Angle in Degrees"/>
          <Entry value="5" text="Scalar"/>
          <Entry value="6" text="Matching"/>
          <Entry value="7" text="Azimuth in Degrees"/>
          <Entry value="8" text="Texture"/>
        </EnumerationDomain>
        <Documentation>
          What the array holds. Auto tells tensors from directions. Angle is in radians, from axis 1
          toward axis 2. An azimuth counts clockwise from north, which is +Y on a map, true north on
          a globe, and otherwise axis 2. Scalar takes the Forman gradient of the array. Matching
          reads the output of Discrete Line Field, and needs no array; Auto recognises that too.
          Texture is a grey or colour picture, whose Major lines run along its stripes.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Eigenline" command="SetEigenline" number_of_elements="1"
                         default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Major"/>
          <Entry value="1" text="Minor"/>
        </EnumerationDomain>
        <Documentation>
          The lines to follow, by signed eigenvalue within the surface: for stress, Major is the most
          tensile and Minor the most compressive. For a direction, an angle or a texture, Minor runs
          across it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4 7 8"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="ComponentOrder" command="SetComponentOrder" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="1" text="VTK"/>
          <Entry value="2" text="Voigt"/>
          <Entry value="3" text="Upper Triangle"/>
          <Entry value="4" text="Abaqus"/>
          <Entry value="5" text="Lower Triangle"/>
        </EnumerationDomain>
        <Documentation>
          The order of the tensor's components. Auto follows their names, and without names is VTK.
          VTK: XX YY ZZ XY YZ XZ. Voigt: XX YY ZZ YZ XZ XY. Upper Triangle: XX XY XZ YY YZ ZZ.
          Abaqus: XX YY ZZ XY XZ YZ. Lower Triangle: XX XY YY XZ YZ ZZ. Both triangles also read 3
          components as XX XY YY, and 4 as a 2 x 2 matrix.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1"/>
        </Hints>
      </IntVectorProperty>

      <!-- FieldType hides none of these three: one that does not apply is an error until reset. -->
      <StringVectorProperty name="Components" command="SetComponents" number_of_elements="1"
                            default_values="" panel_visibility="advanced">
        <Documentation>
          Spells the layout out, and overrides every guess. "XX XY _ YY" names all components of
          Field in order, and _ skips one. "XX=a; YY=b; XY=c[1]" takes them from any arrays, with
          components counted from 0. A name may be quoted, and may follow a factor, as in
          XX=0.01*"eps; x". X, Y and Z name the components of a direction. Those left out are 0.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Traceless" command="SetTraceless" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          The first of XX, YY and ZZ that is left out makes the trace zero, as for the Q-tensor of a
          liquid crystal.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="AngleScale" command="SetAngleScale" number_of_elements="1"
                            default_values="1" panel_visibility="advanced">
        <Documentation>
          Multiplies an angle: 0.01 for hundredths of a degree. A negative one is for images whose
          rows run downward.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="EngineeringShear" command="SetEngineeringShear" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Halves the shear components. Turn it on for the strains of Abaqus and ANSYS, and never for
          a stress.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="ComponentFrame" command="SetComponentFrame" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="1" text="Global"/>
          <Entry value="2" text="Local"/>
          <Entry value="3" text="Element"/>
          <Entry value="4" text="East North"/>
          <Entry value="5" text="Nastran"/>
          <Entry value="6" text="Radioss"/>
        </EnumerationDomain>
        <Documentation>
          The axes that the components refer to. Local axes lie in the surface, as for the stress of
          a shell; on a flat map their normal points up. Element has axis 1 along each cell's first
          edge. Nastran and Radioss are the same but for quads, which get the axes of that solver.
          East North is for a globe round the Z axis. Auto is Local if Local Axes is set. Otherwise
          it is Global, but for in-plane components on a surface outside the XY plane: those are
          Local, with a warning.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4 7"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="ReferenceDirection" command="SetReferenceDirection"
                            number_of_elements="3" default_values="1 0 0" panel_visibility="advanced">
        <Documentation>
          A direction in global axes, of any length. Projected on the surface it is local axis 1
          (global Z, where it is within 0.1 degrees of the normal). Axis 2 is normal x axis 1. With
          Component Frame on Auto, it applies to in-plane components only.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="ComponentFrame" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <StringVectorProperty name="LocalAxes" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values_delimiter=";"
                            default_values="1;0;0;0;None" panel_visibility="advanced">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          An array of local axes, in place of Reference Direction, on points or cells as the field
          is: axis 1 (3 components), or axes 1, 2 and perhaps 3, one after the other (6 or 9). It
          applies if Component Frame is Local or Auto.
        </Documentation>
        <Hints>
          <NoDefault/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="ComponentFrame" values="0 2"/>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="MaskArray" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values_delimiter=";"
                            default_values="2;0;0;0;None" panel_visibility="advanced">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          A point or cell array that tells where the field counts, such as the confidence of a
          measurement. Where it is below Mask Below, or NaN, the surface has a hole.
        </Documentation>
        <Hints>
          <NoDefault/>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="MaskBelow" command="SetMaskBelow" number_of_elements="1"
                            default_values="0" panel_visibility="advanced">
        <Documentation>
          The least value of Mask Array that is kept. For an array of 0 and 1, take 0.5.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="FillGaps" command="SetFillGaps" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Where the field has no direction, as on a flat face, continues its lines smoothly from
          around. With nothing around, they follow the boundary. Off, such a place is a hole.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4 7 8"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="SmoothingRadius" command="SetSmoothingRadius"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BoundsDomain name="bounds" mode="scaled_extent" scale_factor="0.1">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </BoundsDomain>
        <Documentation>
          The distance along the surface over which the field is averaged, in the model's units, as
          in Curvature Tensor. Two or three cells take the noise out of a measured field. For a
          Texture, 0 chooses a radius from the picture, and writes it to the field data.
        </Documentation>
        <Hints>
          <LineFieldLimits min="0"/>
          <NoDefault/>
        </Hints>
      </DoubleVectorProperty>

      <StringVectorProperty name="ChosenRadius" information_only="1" number_of_elements="1"
                            default_values="" panel_visibility="default">
        <Documentation>The Smoothing Radius that was taken for a Texture.</Documentation>
        <Hints>
          <LineFieldChosen property="SmoothingRadius"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="enabled_state"
                                   property="ChosenRadius" value=""/>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="and">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="FieldType" value="8"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="ChosenRadius" value="" inverse="1"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="CreaseAngle" command="SetCreaseAngle" number_of_elements="1"
                            default_values="180">
        <DoubleRangeDomain name="range" min="0" max="180"/>
        <Documentation>
          In degrees. Edges that fold more sharply become boundaries, so that each face of a part is
          analysed by itself; 30 suits most solids. 180 cuts nothing, but see Cut Solids.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="and">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="FieldType" value="6" inverse="1"/>
              <Expression type="or">
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                         property="CutSolids" value="0"/>
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                         property="CreaseAngle" value="180" inverse="1"/>
              </Expression>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </DoubleVectorProperty>

      <!-- It takes the place of the slider, whose 180 would not be true. -->
      <StringVectorProperty name="ChosenAngle" label="Creases" information_only="1"
                            number_of_elements="1" default_values="over 30° on solids"
                            panel_visibility="default">
        <Documentation>Turn Cut Solids off to choose a Crease Angle.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="enabled_state"
                                   property="ChosenAngle" value=""/>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="and">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="CutSolids" value="1"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="CreaseAngle" value="180"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </StringVectorProperty>

      <IntVectorProperty name="CutSolids" command="SetCutSolids" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          While Crease Angle is 180, cuts a solid, or a closed surface with sharp edges, at edges
          that fold by more than 30°. It leaves a shell or a scan whole.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MergePoints" command="SetMergePoints" number_of_elements="1"
                         default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Joins points with equal coordinates, so that lines continue across blocks and seams. Turn
          it off to keep cracks open.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   value="6" inverse="1"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="CenterQuads" command="SetCenterQuads" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Splits each quad at its centre, so that a symmetric mesh stays symmetric. Off, a quad is
          split along a diagonal, which makes half as many triangles.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   value="6" inverse="1"/>
        </Hints>
      </IntVectorProperty>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
